// Package hugepage allocates the large arrays that are read at random. On
// Linux it asks for 2 MiB pages, which spares most address-translation misses;
// elsewhere it is plain make.
package hugepage

import "unsafe"

const pageBytes = 2 << 20

// Make returns make([]T, n), on huge pages where the system grants them. The
// garbage collector owns the slice as usual.
func Make[T any](n int) []T {
	s := make([]T, n)
	var element T
	size := uintptr(n) * unsafe.Sizeof(element)
	if size < pageBytes {
		return s
	}
	start := unsafe.Pointer(unsafe.SliceData(s))
	skip := -uintptr(start) % pageBytes
	if whole := (size - skip) / pageBytes * pageBytes; whole > 0 {
		advise(unsafe.Slice((*byte)(unsafe.Add(start, skip)), whole))
	}
	return s
}
