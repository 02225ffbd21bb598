export { idFieldOf, namesClass, plainStorageOf, type Storage, storageOf } from 'omnischema/store';
