package input

// Pack lends pack to the tests that import the readers.
var Pack = pack
