import { element } from './dom.js';

/** In pixels: enough for a sharp preview. */
const WIDTH = 256;

/** Shows an image as soon as it is chosen. It is painted, so the pages' policy need not allow blobs. */
export function previewImages(form: HTMLFormElement): void {
  async function preview(input: HTMLInputElement): Promise<void> {
    input.parentElement?.querySelector('.chosen-image')?.remove();
    const [file] = input.files ?? [];
    if (!file?.type.startsWith('image/')) return;
    const image = await createImageBitmap(file, { resizeWidth: WIDTH, resizeQuality: 'high' }).catch(
      () => undefined,
    );
    if (!image || input.files?.[0] !== file) return;
    const canvas = element('canvas', {
      class: 'omni-preview chosen-image',
      width: `${image.width}`,
      height: `${image.height}`,
    });
    canvas.getContext('2d')?.drawImage(image, 0, 0);
    input.after(canvas);
  }

  form.addEventListener('change', ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === 'file') void preview(target);
  });
}
