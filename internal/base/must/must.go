// Package must unwraps the results of calls whose arguments are the module's own.
package must

// Get returns the value, and panics on an error, which can only be a fault of the module.
func Get[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
