/** A whole page. `title` and `body` are the application's own markup, and never a user's text. */
export const layout = (title: string, body: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/assets/main.css">
<main>${body}</main>
</html>`;
