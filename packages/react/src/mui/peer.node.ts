import { createRequire } from 'node:module';
import { requirePeer } from 'omnischema/peer';

const INSTALL = '@mui/material @emotion/react @emotion/styled';
for (const name of [
  '@mui/material/package.json',
  '@emotion/react/package.json',
  '@emotion/styled/package.json',
])
  requirePeer(name, import.meta.url, INSTALL);

// Material UI's CommonJS build has contexts of its own, so it would miss parts of the application's theme.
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
} = createRequire(import.meta.url)('./peer.js') as typeof import('./peer.js');
