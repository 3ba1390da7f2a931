package main

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/console"
	"sislab/cmd/sislab/internal/describe"
	"sislab/cmd/sislab/internal/input"
	"sislab/sim/network/format"
	"sislab/sim/study"
)

type infoFlags struct {
	readingFlags
	json, unlimited bool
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
	f.register(cmd)
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON")
	registerUnlimited(cmd, &f.unlimited)
	return cmd
}

func registerUnlimited(cmd *cobra.Command, unlimited *bool) {
	cmd.Flags().BoolVar(unlimited, "unlimited", false, "lift the limits on a network file's bytes, nodes and edges")
}

func (f *infoFlags) run(cmd *cobra.Command, path string) error {
	if err := f.complete(cmd); err != nil {
		return err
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
