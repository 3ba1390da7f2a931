package share

import (
	"os"

	"golang.org/x/sys/unix"
)

// machineMemory returns the bytes of memory, or the limit of a container, job or service if that is less.
func machineMemory() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return assumedMemory
	}
	return min(int64(info.Totalram)*int64(info.Unit), cgroupLimit(os.DirFS("/")))
}
