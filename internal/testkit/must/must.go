// Package must keeps the setup of tests short. It panics on an error, so only tests import it.
package must

// Get returns the value of a call that should not fail.
func Get[T any](value T, err error) T {
	Do(err)
	return value
}

// Do is Get for a call without a value.
func Do(err error) {
	if err != nil {
		panic(err)
	}
}
