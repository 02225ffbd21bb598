// `omnischema/generate`: validators that are written ahead of time.
export {};
