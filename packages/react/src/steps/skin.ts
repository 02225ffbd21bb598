import type { ComponentType } from 'react';
import type { Parent } from '../skin.js';

export interface StepListProps {
  readonly label: string;
  readonly items: readonly {
    readonly title: string;
    readonly isCurrent: boolean;
    /** Says that the step has issues. */
    readonly flag: string | undefined;
    readonly onClick: () => void;
  }[];
}

export interface StepPanelProps extends Parent {
  readonly headingId: string;
  /** Such as "Step 2 of 3". */
  readonly count: string;
  readonly title: string;
  readonly isHidden: boolean;
}

/** How steps look. It is apart from `Skin`, so that a form without steps does not load it. */
export interface StepSkin {
  readonly List: ComponentType<StepListProps>;
  readonly Panel: ComponentType<StepPanelProps>;
  /** Back, and Next where it stands beside Save. */
  readonly Button: ComponentType<Parent & { readonly onClick: () => void }>;
}
