package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"sislab/sim/measure"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
)

// readingFlags say how to read a network file, and what spreads on it.
type readingFlags struct {
	network  study.Network
	dynamics measure.Dynamics
	waning   float64
	times    format.Times
	header   bool
}

func (f *readingFlags) register(cmd *cobra.Command) {
	var formats []string
	for _, group := range format.Formats() {
		formats = append(formats, group.Name)
	}
	var models []string
	for _, row := range study.AllTables().Dynamics {
		models = append(models, row.Name)
	}
	flags := cmd.Flags()
	flags.StringVar(&f.network.Format, "format", "", "read the format of this `NAME`: "+strings.Join(formats, ", "))
	flags.StringSliceVar(&f.network.Columns, "columns", nil, "take each edge's ends from the columns `A,B`, by name or by number from 1; A+B,C+D if each takes two")
	flags.BoolVar(&f.header, "header", false, "the first row names the columns; --header=false says it is data (default: detected)")
	flags.BoolVar(&f.network.Directed, "directed", false, "keep the directions: infection goes from an edge's source to its target only")
	flags.StringVar(&f.network.Weights, "weights", "", "keep the weights in `COLUMN`, by name or number; auto for the file's own, count for how often an edge is listed")
	flags.StringVar(&f.network.Where, "where", "", "keep only the rows or edges for which this `COMPARISON` holds, such as 'distance<=10' or '3>0'")
	flags.StringVar(&f.times.Column, "times", "", "keep the times in `COLUMN`, by name or number, or START,END; auto to have them found")
	flags.StringVar((*string)(&f.times.Step), "step", "", "each contact without an end lasts this `TIME`, in the file's unit or such as 20s (default: from the times)")
	flags.StringVar((*string)(&f.times.InfectiousPeriod), "infectious-period", "", "a case is infectious for this `TIME` on average, in the file's unit or such as 3d")
	flags.StringVar((*string)(&f.times.Unit), "time-unit", "", "the file's times count in this `UNIT`, such as s, 5m or d (default: detected)")
	flags.BoolVar(&f.network.Giant, "giant", false, "keep only the largest component")
	flags.StringVar(&f.dynamics.Model, "dynamics", models[0], "give the thresholds of this `MODEL`: "+strings.Join(models, ", "))
	flags.Float64Var(&f.waning, "waning", 0, "the `RATE` at which immunity is lost, where it can be (default: the model's own)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("dynamics", cobra.FixedCompletions(models, cobra.ShellCompDirectiveNoFileComp)))
}

// complete checks the flags, and puts them into the network and the dynamics.
func (f *readingFlags) complete(cmd *cobra.Command) error {
	if cmd.Flags().Changed("header") {
		f.network.Header = &f.header
	}
	if cmd.Flags().Changed("waning") {
		f.dynamics.Waning = &f.waning
	}
	if f.times != (format.Times{}) {
		f.network.Times = &f.times
	}
	for _, name := range []string{"step", "infectious-period", "time-unit"} {
		if err := param.Span(cmd.Flag(name).Value.String()).Check(); err != nil {
			return fmt.Errorf("--%s: %w", name, err)
		}
	}
	_, err := f.dynamics.Complete()
	if refusal, ok := errors.AsType[*param.Error](err); ok {
		return fmt.Errorf("--%s: %s", strings.Replace(refusal.Field, "model", "dynamics", 1), refusal.Message)
	}
	return err
}
