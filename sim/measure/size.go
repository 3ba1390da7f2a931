package measure

import (
	"reflect"

	"sislab/sim/internal/dynamics"
)

// Bytes returns the memory that the sweep's lanes hold. It grows with the infection.
func (s *Sweep) Bytes() int64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := len(s.sizes); i < len(s.state.Lanes); i++ {
		s.sizes = append(s.sizes, 0)
		s.weigh(i)
	}
	return s.bytes
}

// weigh renews the size of a lane, if it is counted yet. It needs the lock.
func (s *Sweep) weigh(i int) {
	if i < len(s.sizes) {
		size := bytesBehind(reflect.ValueOf(&s.state.Lanes[i]))
		s.bytes, s.sizes[i] = s.bytes+size-s.sizes[i], size
	}
}

// bytesBehind returns the memory that a value of a lane refers to.
func bytesBehind(v reflect.Value) (bytes int64) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			return int64(v.Elem().Type().Size()) + bytesBehind(v.Elem())
		}
	case reflect.String:
		return int64(v.Len())
	case reflect.Struct:
		for i := range v.NumField() {
			bytes += bytesBehind(v.Field(i))
		}
	case reflect.Slice:
		bytes = int64(v.Cap()) * int64(v.Type().Elem().Size())
		if v.Type() == reflect.TypeFor[[]dynamics.Snapshot]() { // thousands long, and met after each task
			for _, stored := range v.Interface().([]dynamics.Snapshot) {
				bytes += 4 * int64(cap(stored))
			}
			return bytes
		}
		fallthrough
	case reflect.Array:
		if v.Type().Elem().Comparable() { // it then holds no slice
			break
		}
		for i := range v.Len() {
			bytes += bytesBehind(v.Index(i))
		}
	}
	return bytes
}
