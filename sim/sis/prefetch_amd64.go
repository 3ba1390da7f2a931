//go:build !purego

package sis

import "unsafe"

// prefetch asks for the cache lines of the elements of data at the places, which may lie past
// its end, and does not wait for them.
func prefetch[T any](data []T, places []uint32) {
	var element T
	prefetchLines(unsafe.Pointer(unsafe.SliceData(data)), unsafe.Sizeof(element), places)
}

//go:noescape
func prefetchLines(base unsafe.Pointer, size uintptr, places []uint32)
