import puppeteer from 'puppeteer-core';
import { findPart } from './parts.js';

/** Undefined on a machine without Firefox: use `describe.skipIf(!firefoxPath)`. */
export const firefoxPath = findPart('firefox');

/** Puppeteer drives the system's Firefox, where Playwright needs a build of its own. */
export function launchFirefox() {
  return puppeteer.launch({ browser: 'firefox', executablePath: firefoxPath, timeout: 100_000 });
}
