package share

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheLeastLimitOfTheProcessesGroupsHolds(t *testing.T) {
	for name, c := range map[string]struct {
		groups string
		files  map[string]string
		want   int64
	}{
		"Slurm": {"0::/slurm/job_7/step_0/task_0\n", map[string]string{
			"slurm/job_7/memory.max": "4000\n", "slurm/job_7/step_0/task_0/memory.max": "max\n", "slurm/job_8/memory.max": "10\n",
		}, 4000},
		"systemd's soft limit": {"0::/system.slice/a:b.service\n", map[string]string{
			"system.slice/a:b.service/memory.high": "300\n", "system.slice/memory.max": "500\n",
		}, 300},
		"version 1": {"5:cpu,cpuacct:/x\n4:memory:/slurm/job_7\n0::/\n", map[string]string{
			"memory/memory.limit_in_bytes": "9223372036854771712\n", "memory/slurm/job_7/memory.limit_in_bytes": "700\n",
		}, 700},
		"a container that sees its host's path": {"4:memory:/docker/abc\n", map[string]string{"memory/memory.limit_in_bytes": "900\n"}, 900},
		"none":                                  {"", nil, math.MaxInt64},
	} {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(c.groups)}}
		for file, text := range c.files {
			root["sys/fs/cgroup/"+file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root); got != c.want {
			t.Errorf("%s: the limit is %d, want %d", name, got, c.want)
		}
	}
}
