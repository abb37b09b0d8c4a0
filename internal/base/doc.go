// Package base is the wing for small tools that know nothing of algorithms or files:
// flat lists, exact numbers, and the names of options in messages.
package base
