import { mock } from 'omnischema/faker';
import { toJoi } from 'omnischema/joi';
import { Contact } from '../../schemas.js';

export const GET = () => Response.json(toJoi(Contact).validate(mock(Contact)));
