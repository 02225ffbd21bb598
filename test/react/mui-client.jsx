import createCache from '@emotion/cache';
import { CacheProvider } from '@emotion/react';
import { createTheme, ThemeProvider } from '@mui/material/styles';
import { plugin } from 'omnischema/plugins/ui-react-formsy-materialui';
import { SchemaForm } from 'omnischema/react/mui';
import { start } from './client.jsx';
import { Person } from './scenes.jsx';

plugin();

function Classic({ save }) {
  const Form = Person.getReactMUIFormComponent();
  return (
    <Form
      defaultValues={{ name: 'Ada', age: 36 }}
      submitButtonName="Store"
      cancelButtonName="Back"
      controlProps={{ variant: 'standard' }}
      onCancel={() => save('cancelled')}
      onRemove={(record) => save({ removed: record })}
      onSubmit={(record, reset, invalidate) => {
        if (record.name === 'Taken') return invalidate({ name: 'That name is taken.' });
        reset();
        return save(record);
      }}
    />
  );
}

const cache = createCache({ key: 'css', nonce: document.querySelector('script').nonce, speedy: true });
const mode = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
const theme = createTheme({ palette: { mode } });
const wrap = (page) => (
  <CacheProvider value={cache}>
    <ThemeProvider theme={theme}>{page}</ThemeProvider>
  </CacheProvider>
);

start(SchemaForm, wrap, { Classic });
