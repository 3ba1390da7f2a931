package main

import (
	"cmp"
	"errors"
	"log/slog"
	"os"
	"time"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/heap"
	"sislab/server/cluster"
	"sislab/sim/study"
)

func workerCommand() *cobra.Command {
	var (
		config  cluster.WorkerConfig
		keep    = byteSize(cluster.DefaultCache)
		memory  byteSize
		verbose bool
	)
	cmd := &cobra.Command{
		Use:   "worker --join URL",
		Short: "Lend this machine's cores to a cluster",
		Long: `Do the tasks of a "sislab serve" or "sislab run" that was started with --cluster
or --nats. A worker needs no files. It may be started and stopped at any time,
and sits out a restart of its coordinator.`,
		Example: `  sislab worker --join nats://TOKEN@head:4222
  ` + tokenVariable + `=TOKEN sislab worker --join tls://head:4222 --ca ca.pem --workers 8`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if config.URL == "" {
				return usageError(cmd, errors.New("a worker needs --join and the URL that its coordinator printed"))
			}
			if config.Slots < 0 || config.Wait < 0 {
				return usageError(cmd, errors.New("--workers and --wait cannot be negative"))
			}
			level := slog.LevelInfo
			if verbose {
				level = slog.LevelDebug
			}
			config.Token = cmp.Or(config.Token, os.Getenv(tokenVariable))
			config.Cache, config.Log = int64(keep), clusterLog(cmd.ErrOrStderr(), level)
			config.Memory = cmp.Or(int64(memory), study.DefaultMemory())
			heap.KeepWithin(config.Memory)
			return cluster.Work(cmd.Context(), config)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&config.URL, "join", "", "the `URL` of the coordinator, or of the NATS server that it uses")
	flags.StringVar(&config.Token, "token", "", "the cluster's `TOKEN`, unless the URL holds it (default: $"+tokenVariable+")")
	flags.IntVar(&config.Slots, "workers", 0, "use `N` cores (default: all)")
	flags.StringVar(&config.Label, "name", "", "the `NAME` that the dashboard shows (default: the host's)")
	flags.DurationVar(&config.Wait, "wait", 10*time.Minute, "exit after this `TIME` without a coordinator; 0 never does")
	flags.Var(&memory, "memory", "hold networks and tasks within this `SIZE`, such as 8G (default: 3/4 of the machine's)")
	flags.Var(&keep, "keep", "keep idle networks for reuse while all fit this `SIZE`")
	flags.StringVar(&config.CA, "ca", "", "trust the TLS authority in this PEM `FILE` (default: the system's)")
	flags.StringVar(&config.Cert, "cert", "", "present the TLS certificate in this PEM `FILE`")
	flags.StringVar(&config.Key, "key", "", "the PEM `FILE` with that certificate's key")
	registerClusterName(cmd, &config.Access)
	flags.BoolVar(&verbose, "verbose", false, "log each task")
	return cmd
}
