import { expect, test } from 'vitest';
import { accessibilityFaults } from '../../support/browser.js';
import { PICTURE } from '../stage.js';

const stored = (name, type) => ({ key: `key-${name}`, name, type, size: 1500 });
const record = {
  title: 'Tea',
  photo: stored('old.png', 'image/png'),
  manual: stored('<i>.pdf', 'application/pdf'),
};

const choose = ({ page }, name, file) => page.locator(`input[type=file][name="${name}"]`).setInputFiles(file);
const previewWidth = ({ page }) => page.locator('form img').evaluate((image) => image.naturalWidth);

export function testUploads(open) {
  test('a chosen image is shown, and outlasts an issue elsewhere', async () => {
    const user = await open('Product');
    await choose(user, 'photo', { name: 'new.svg.png', mimeType: 'image/png', buffer: PICTURE });
    await user.retype('title', 'X');
    await user.retype('stock', 'many');
    await user.fail();
    await user.page.getByText('new.svg.png').waitFor();
    await expect.poll(() => previewWidth(user), { timeout: 15_000 }).toBe(1);
    expect(await accessibilityFaults(user.page)).toEqual([]);
    await user.retype('stock', '1');
    expect((await user.save()).photo).toMatchObject({
      name: 'new.svg.png',
      type: 'image/png',
      size: PICTURE.length,
    });
  });

  test('stored files stay, unless they are removed or replaced by one that is not too large', async () => {
    const user = await open('Product', { record, width: 320, colorScheme: 'dark' });
    expect(await user.page.getByRole('link', { name: '<i>.pdf' }).getAttribute('href')).toBe('/files/manual');
    expect(await accessibilityFaults(user.page)).toEqual([]);
    expect(await user.save()).toEqual(record);
    await choose(user, 'photo', { name: 'huge.png', mimeType: 'image/png', buffer: Buffer.alloc(3000) });
    await user.fail();
    await user.page.getByRole('link', { name: 'Photo must be at most 2 kB.' }).waitFor();
    await choose(user, 'photo', { name: 'small.png', mimeType: 'image/png', buffer: PICTURE });
    await user.page.getByLabel('Remove Manual').click();
    const saved = await user.save();
    expect([saved.photo.name, saved.manual]).toEqual(['small.png', undefined]);
  });
}
