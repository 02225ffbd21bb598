import { requirePeer } from 'omnischema/peer';

export type { JSX } from 'react';

export const {
  createContext,
  createElement,
  Fragment,
  memo,
  useContext,
  useEffect,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} = requirePeer<typeof import('./peer.js')>('react', import.meta.url, 'react react-dom');
