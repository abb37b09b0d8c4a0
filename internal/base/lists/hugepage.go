package lists

import "unsafe"

// MakeHuge is make([]T, n), in huge pages where the system gives them on request.
// With ordinary pages, the faults take about as long as the filling.
func MakeHuge[T byte | uint16 | int32](n int) []T {
	const worthAsking = 16 << 20
	array := make([]T, n)
	if size := n * int(unsafe.Sizeof(T(0))); size >= worthAsking {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size))
	}
	return array
}
