export { fromStoredForm, toStoredForm } from 'omnischema/conditions';
