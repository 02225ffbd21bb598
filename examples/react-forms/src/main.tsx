import 'omnischema/html/style.css';
import './page.css';
import Paper from '@mui/material/Paper';
import { createTheme, ThemeProvider } from '@mui/material/styles';
import { SchemaForm as PlainForm, type SchemaFormProps } from 'omnischema/react';
import { SchemaForm as MuiForm } from 'omnischema/react/mui';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { InvoiceForm, SignUpForm } from './forms';

const theme = createTheme({ colorSchemes: { light: true, dark: true }, cssVariables: true });

function ThemedForm<Data>(props: SchemaFormProps<Data>) {
  return (
    <ThemeProvider theme={theme}>
      <Paper sx={{ p: { xs: 2, sm: 3.5 } }}>
        <MuiForm {...props} />
      </Paper>
    </ThemeProvider>
  );
}

const PAGES = [
  { query: '?invoice', title: 'Invoice', body: <InvoiceForm SchemaForm={PlainForm} /> },
  { query: '?sign-up', title: 'Sign-up', body: <SignUpForm SchemaForm={PlainForm} /> },
  { query: '?mui-invoice', title: 'Invoice in Material UI', body: <InvoiceForm SchemaForm={ThemedForm} /> },
  { query: '?mui-sign-up', title: 'Sign-up in Material UI', body: <SignUpForm SchemaForm={ThemedForm} /> },
];
const current = PAGES.find(({ query }) => query === location.search) ?? PAGES[0];

createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <nav aria-label="Examples">
      {PAGES.map((page) => (
        <a key={page.query} href={page.query} aria-current={page === current ? 'page' : undefined}>
          {page.title}
        </a>
      ))}
    </nav>
    <main>
      <h1>{current.title}</h1>
      {current.body}
    </main>
  </StrictMode>,
);
