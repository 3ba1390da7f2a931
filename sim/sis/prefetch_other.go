//go:build !amd64 || purego

package sis

import (
	"runtime"
	"unsafe"
)

// prefetch reads a byte of the elements of data at the places, which may lie past its end. The
// reads are independent, so their cache misses overlap.
func prefetch[T any](data []T, places []uint32) {
	var sum byte
	for _, place := range places {
		if int(place) < len(data) {
			sum += *(*byte)(unsafe.Pointer(&data[place]))
		}
	}
	runtime.KeepAlive(sum)
}
