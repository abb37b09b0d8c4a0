//go:build !linux

package lists

func advise([]byte) {}
