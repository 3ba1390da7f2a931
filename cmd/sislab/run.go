package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/batch"
	"sislab/cmd/sislab/internal/console"
	"sislab/cmd/sislab/internal/describe"
	"sislab/cmd/sislab/internal/heap"
	"sislab/cmd/sislab/internal/input"
	"sislab/sim/network/format"
	"sislab/sim/study"
)

type runFlags struct {
	engineFlags
	cluster      clusterFlags
	outputs      batch.Outputs
	workers      int
	checkpoint   string
	noCheckpoint bool
	cache        string
}

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run STUDY.json",
		Short: "Run a study, and write its result, tables or figures",
		Long: `Run a study, and write its result, tables or figures.

The result's JSON goes to standard output unless --out names files. Ctrl-C
writes what has been measured; after that, or a crash, the same command goes on
where it was and ends with the same numbers. "-" reads standard input.`,
		Example: `  echo '{"network": {"model": "ucm", "nodes": 10000, "gamma": 3.5}, "method": "qs"}' > study.json
  sislab run study.json --out result.json --out points.csv --out figure.pdf
  sislab run study.json --cluster :4222 --out result.json     let other machines help`,
		Args:              oneFile("study file"),
		ValidArgsFunction: cobra.FixedCompletions([]string{"json"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&f.outputs.Files, "out", "o", nil, outUsage)
	flags.StringVar(&f.outputs.Chart, "chart", "", "draw only the chart with this `ID`, such as chi or rho")
	f.registerWork(cmd)
	f.cluster.register(cmd)
	return cmd
}

const outUsage = "write a .html, .json, .csv, .svg or .pdf `FILE`; may be repeated"

func (f *runFlags) registerWork(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&f.workers, "workers", 0, "use `N` cores (default: all); 0 in a cluster only coordinates")
	flags.StringVar(&f.checkpoint, "checkpoint", "", "resume from this `FILE`, and keep it (default: a temporary one in --cache)")
	flags.BoolVar(&f.noCheckpoint, "no-checkpoint", false, "neither resume nor save")
	flags.StringVar(&f.cache, "cache", defaultCache(), "keep checkpoints and a cluster's queue and token in this `DIR`")
	f.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("checkpoint", "no-checkpoint")
}

func (f *runFlags) run(cmd *cobra.Command, path string) error {
	s, err := input.ReadStudy(cmd.Context(), path, cmd.InOrStdin(), study.Parse)
	if err != nil {
		return err
	}
	f.outputs.JSON, f.naming = len(f.outputs.Files) == 0, describe.AsFields()
	return f.perform(cmd, s)
}

func (f *runFlags) perform(cmd *cobra.Command, s input.Study) (err error) {
	if f.workers < 0 {
		return fmt.Errorf("--workers must be 0 or more, not %d", f.workers)
	}
	f.outputs.Stdout = cmd.OutOrStdout()
	if err := f.outputs.Check(s.Path, s.NetworkPath); err != nil {
		return err
	}
	job := batch.Job{Study: s.Study, Outputs: f.outputs, Console: console.New(cmd.ErrOrStderr())}
	if job.Checkpoint, err = f.checkpointOf(s.Study); err != nil {
		return err
	}

	cmd.SetErr(job.Console)
	config := f.config(cmd, s)
	config.Workers = f.workers
	slots := allCores
	if cmd.Flags().Changed("workers") {
		slots = f.workers
	}
	coordinator, err := f.cluster.start(cmd, filepath.Join(f.cache, "cluster"), slots)
	if err != nil {
		return err
	}
	if coordinator != nil {
		defer coordinator.Close()
		config.Remote = coordinator.Perform
	}
	job.Engine = study.NewEngine(config)
	return job.Run(cmd.Context())
}

func (f *runFlags) checkpointOf(s study.Study) (batch.Checkpoint, error) {
	switch {
	case f.noCheckpoint:
		return batch.Checkpoint{}, nil
	case slices.Contains(f.outputs.Files, f.checkpoint):
		return batch.Checkpoint{}, fmt.Errorf("%s cannot be both the checkpoint and an output: give one another name", f.checkpoint)
	case f.checkpoint != "":
		return batch.CheckpointAt(f.checkpoint)
	}
	return batch.CheckpointFor(s, filepath.Join(f.cache, "checkpoints"))
}

func defaultCache() string {
	dir, err := os.UserCacheDir()
	if err != nil {
		return ".sislab"
	}
	return filepath.Join(dir, "sislab")
}

// engineFlags are shared by the commands that build a study's network.
type engineFlags struct {
	memory    byteSize
	unlimited bool
	naming    describe.Choice // of the options that settle a doubt
}

func (f *engineFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&f.memory, "memory", "hold networks, simulations and results within this `SIZE`, such as 8G (default: most of the machine's)")
	registerUnlimited(cmd, &f.unlimited)
}

func (f *engineFlags) config(cmd *cobra.Command, s input.Study) study.Config {
	heap.KeepWithin(cmp.Or(int64(f.memory), study.DefaultMemory()))
	return study.Config{
		Memory: int64(f.memory),
		Open: s.Opener(cmd.InOrStdin(), f.unlimited, func(report format.Report) {
			fmt.Fprint(cmd.ErrOrStderr(), describe.Doubt(report, f.naming))
		}),
	}
}
