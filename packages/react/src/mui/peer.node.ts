import { createRequire } from 'node:module';
import { requirePeer } from 'omnischema/peer';

const INSTALL = '@mui/material @emotion/react @emotion/styled';
for (const name of [
  '@mui/material/package.json',
  '@emotion/react/package.json',
  '@emotion/styled/package.json',
])
  requirePeer(name, import.meta.url, INSTALL);

function loadMui(): unknown {
  try {
    // Material UI's CommonJS build has contexts of its own, so it would miss the default props of a theme.
    return createRequire(import.meta.url)('./peer.js');
  } catch {
    // Node cannot require an ES module while an `import()` is in the middle of loading it.
    return requirePeer('@mui/material', import.meta.url, INSTALL);
  }
}

export const {
  Alert,
  AlertTitle,
  Autocomplete,
  Button,
  Checkbox,
  CircularProgress,
  FormControl,
  FormControlLabel,
  FormHelperText,
  FormLabel,
  IconButton,
  InputAdornment,
  Link,
  MenuItem,
  Radio,
  RadioGroup,
  SvgIcon,
  Switch,
  TextField,
  styled,
} = loadMui() as typeof import('./peer.js');
