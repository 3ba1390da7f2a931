package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/console"
	"sislab/cmd/sislab/internal/describe"
	"sislab/cmd/sislab/internal/input"
	"sislab/sim/measure"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
)

type infoFlags struct {
	network                 study.Network
	dynamics                measure.Dynamics
	waning                  float64
	times                   format.Times
	header, json, unlimited bool
}

func infoCommand() *cobra.Command {
	var f infoFlags
	cmd := &cobra.Command{
		Use:   "info NETWORK_FILE",
		Short: "Describe a network file, with the theories' thresholds",
		Long: `Describe a network file: how it was read, its size, its hubs and the theories'
thresholds. The format is found from the content. "-" reads standard input.`,
		Example: `  sislab info CA-GrQc.txt
  sislab info flights.csv --columns origin,destination --giant
  sislab info flights.csv --directed --weights passengers
  sislab info pairs.csv --where 'distance<=10'
  sislab info school.csv --times auto --infectious-period 3d
  sislab info routers.gml.zip --json`,
		Args: oneFile("network file"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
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
	flags.BoolVar(&f.json, "json", false, "print JSON")
	registerUnlimited(cmd, &f.unlimited)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("dynamics", cobra.FixedCompletions(models, cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func registerUnlimited(cmd *cobra.Command, unlimited *bool) {
	cmd.Flags().BoolVar(unlimited, "unlimited", false, "lift the limits on a network file's bytes, nodes and edges")
}

func (f *infoFlags) run(cmd *cobra.Command, path string) error {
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
	screen := console.New(cmd.ErrOrStderr())
	summary, reading, err := f.summarize(cmd, path, screen)
	screen.Status("")
	if reading.Ambiguous || err != nil && len(reading.Preview) > 0 {
		defer fmt.Fprint(screen, describe.Doubt(reading, describe.AsFlags())) // last, where it is seen
	}
	if err != nil {
		return err
	}
	if r := summary.Record; r != nil && f.times.InfectiousPeriod == "" {
		defer fmt.Fprintf(screen, "These thresholds are for an infection that lasts %s. Give yours with --infectious-period.\n", r.Spell(r.InfectiousPeriod))
	}
	if !f.json {
		_, err = fmt.Fprint(cmd.OutOrStdout(), describe.Network(input.Name(path), summary), describe.Offers(reading, f.network))
		return err
	}
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		*study.Summary
		Reading format.Report `json:"reading"`
	}{summary, reading})
}

func (f *infoFlags) summarize(cmd *cobra.Command, path string, screen *console.Console) (*study.Summary, format.Report, error) {
	if path != input.Stdin {
		screen.Status("Reading " + path + "…")
	}
	g, reading, err := input.ReadNetwork(cmd.Context(), path, cmd.InOrStdin(), f.network, f.unlimited)
	if err != nil {
		return nil, reading, err
	}
	notes := reading.Notes
	if all := g.Nodes(); f.network.Giant {
		g = g.Giant()
		notes = append(slices.Clip(notes), fmt.Sprintf("Kept only the largest component: %d of %d nodes.", g.Nodes(), all))
	}
	screen.Status("Computing the thresholds…")
	summary, err := study.Study{Dynamics: &f.dynamics}.Summarize(cmd.Context(), g)
	if err != nil {
		return nil, reading, err
	}
	summary.Notes = append(append([]string{}, notes...), summary.Notes...)
	return summary, reading, nil
}
