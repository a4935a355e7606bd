// Stands in for an image library of `@huggingface/transformers`, whose types would bring Node's into the pages.
export {};
