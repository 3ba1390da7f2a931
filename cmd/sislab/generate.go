package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/console"
	"sislab/cmd/sislab/internal/describe"
	"sislab/cmd/sislab/internal/input"
	"sislab/cmd/sislab/internal/output"
	"sislab/sim/network/format"
	"sislab/sim/study"
	"sislab/web/export"
)

type generateFlags struct {
	engineFlags
	out       string
	immunized bool
}

func generateCommand() *cobra.Command {
	var f generateFlags
	cmd := &cobra.Command{
		Use:   "generate STUDY.json",
		Short: "Write the network of a study",
		Long: `Write the very network that a study simulates on: its first, before any
immunization. The study needs no method. "-" reads standard input.`,
		Example: `  sislab generate study.json --out network.txt
  echo '{"network": {"model": "ba", "nodes": 1000, "m": 3}, "seed": 7}' | sislab generate - --out ba.graphml`,
		Args:              oneFile("study file"),
		ValidArgsFunction: cobra.FixedCompletions([]string{"json"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	cmd.Flags().StringVarP(&f.out, "out", "o", "", "write this `FILE`: .graphml, .csv or else an edge list, packed if .gz follows (default: standard output)")
	cmd.Flags().BoolVar(&f.immunized, "immunized", false, "write as CSV the nodes and links that each immunization takes out, in place of the network")
	f.register(cmd)
	return cmd
}

func (f *generateFlags) run(cmd *cobra.Command, path string) error {
	s, err := input.ReadStudy(cmd.Context(), path, cmd.InOrStdin(), study.ParseNetwork)
	if err != nil {
		return err
	}
	screen := console.New(cmd.ErrOrStderr())
	if f.out != "" {
		if err := output.Check(f.out, s.Path, s.NetworkPath); err != nil {
			return err
		}
		ext := filepath.Ext(strings.TrimSuffix(strings.ToLower(f.out), ".gz"))
		if slices.Contains([]string{".gexf", ".gml", ".json", ".mtx", ".net", ".xlsx", ".zip"}, ext) {
			screen.Say("Warning: %s will hold an edge list, as %s is a format that sislab only reads. Most programs open .graphml.", f.out, ext)
		}
	}
	cmd.SetErr(screen)
	if f.naming = describe.AsFields(); f.immunized {
		return f.listImmunized(cmd, s)
	}
	screen.Status("Building the network…")
	g, err := study.NewEngine(f.config(cmd, s)).Graph(cmd.Context(), s.Study)
	screen.Status("")
	if err != nil {
		return err
	}
	if f.out == "" {
		return format.WriteEdgeList(interruptible{cmd.Context(), cmd.OutOrStdout()}, g)
	}
	screen.Status("Writing " + f.out + "…")
	err = output.Write(f.out, func(w io.Writer) error { return format.Write(interruptible{cmd.Context(), w}, g, f.out) })
	screen.Status("")
	if err == nil {
		screen.Say("Wrote %s: %d nodes, %d edges", f.out, g.Nodes(), g.Edges())
	}
	return err
}

func (f *generateFlags) listImmunized(cmd *cobra.Command, s input.Study) error {
	variants, err := study.NewEngine(f.config(cmd, s)).Claim(study.Client{}).Immunized(cmd.Context(), s.Study)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return export.WriteImmunized(w, variants) }
	if f.out == "" {
		return write(cmd.OutOrStdout())
	}
	return output.Write(f.out, write)
}

// interruptible lets Ctrl-C end the writing of a huge network.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}
