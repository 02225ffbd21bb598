import createCache from '@emotion/cache';
import { CacheProvider } from '@emotion/react';
import { createTheme, ThemeProvider } from '@mui/material/styles';
import { plugin } from 'omnischema/plugins/ui-react-formsy-materialui';
import * as forms from 'omnischema/react/mui';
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

const cache = createCache({ key: process.env.NODE_ENV, nonce: document.currentScript.nonce, speedy: true });
// Without a graphics card, painting each frame of an animation takes most of the browser's time.
const stillness = {
  transitions: { create: () => 'none' },
  components: {
    MuiButtonBase: { defaultProps: { disableRipple: true } },
    MuiMenu: { defaultProps: { transitionDuration: 0 } },
  },
};
const [light, dark] = ['light', 'dark'].map((mode) => createTheme({ ...stillness, palette: { mode } }));
const wrap = (page) => (
  <CacheProvider value={cache}>
    <ThemeProvider theme={matchMedia('(prefers-color-scheme: dark)').matches ? dark : light}>
      {page}
    </ThemeProvider>
  </CacheProvider>
);

start(forms, wrap, { Classic });
