export { default as Joi } from 'joi';
