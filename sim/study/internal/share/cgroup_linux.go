package share

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// cgroupLimit returns the least limit on memory of this process's control group and those above it, in
// either version. Slurm and systemd set theirs part of the way down. A container may see its own group
// at the top, under a path that it cannot see; so files that are missing set no limit.
func cgroupLimit(root fs.FS) int64 {
	limit := int64(math.MaxInt64)
	climb := func(mount, group string, files ...string) {
		for dir, below := path.Clean("/"+group), ""; dir != below; dir, below = path.Dir(dir), dir {
			for _, file := range files {
				text, _ := fs.ReadFile(root, path.Join(mount, dir, file))
				if bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && bytes > 0 {
					limit = min(limit, bytes)
				}
			}
		}
	}
	var unified, legacy string
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); { // id, controllers, path
		case len(fields) < 3:
		case fields[1] == "":
			unified = fields[2]
		case slices.Contains(strings.Split(fields[1], ","), "memory"):
			legacy = fields[2]
		}
	}
	climb("sys/fs/cgroup", unified, "memory.max", "memory.high")
	climb("sys/fs/cgroup/memory", legacy, "memory.limit_in_bytes")
	return limit
}
