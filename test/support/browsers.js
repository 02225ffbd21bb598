import { chromium } from 'playwright-core';
import { launchBrowser } from './browser.js';
import { launchFirefox } from './firefox.js';
import { findPart } from './parts.js';

function launchGermanChromium() {
  return chromium.launch({
    executablePath: findPart('germanChromium'),
    args: ['--lang=de', '--disable-background-networking'],
    env: { ...process.env, LANGUAGE: 'de' },
  });
}

/** Browsers whose own inputs read typed text differently, each as its name, its part and a function that starts it. */
export const BROWSERS = [
  ['Chromium', 'chromium', launchBrowser],
  ['a German Chromium', 'germanChromium', launchGermanChromium],
  ['Firefox', 'firefox', launchFirefox],
];
