package compat

import (
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestCommandBreaks(t *testing.T) {
	describe := func(change func(*cobra.Command, *pflag.Flag)) Facts {
		root, run := &cobra.Command{Use: "tool"}, &cobra.Command{Use: "run FILE"}
		root.AddCommand(run)
		flags := pflag.NewFlagSet("", pflag.ContinueOnError)
		flags.IntP("workers", "w", 1, "cores to use")
		change(run, flags.Lookup("workers"))
		run.Flags().AddFlagSet(flags)
		facts := Facts{}
		facts.AddCommand(root)
		return facts
	}
	released := describe(func(*cobra.Command, *pflag.Flag) {}).String()
	for name, c := range map[string]struct {
		change func(*cobra.Command, *pflag.Flag)
		want   string
	}{
		"a new flag": {func(c *cobra.Command, _ *pflag.Flag) { c.Flags().Bool("added", false, "") }, ""},
		"other help": {func(_ *cobra.Command, f *pflag.Flag) { f.Usage = "other" }, ""},
		"an alias":   {func(c *cobra.Command, _ *pflag.Flag) { c.Use, c.Aliases = "start", []string{"run"} }, ""},

		"a command's name": {func(c *cobra.Command, _ *pflag.Flag) { c.Use = "start" }, "tool run is gone"},
		"a flag's name":    {func(_ *cobra.Command, f *pflag.Flag) { f.Name = "cores" }, "tool run --workers is gone"},
		"no shorthand":     {func(_ *cobra.Command, f *pflag.Flag) { f.Shorthand = "" }, "tool run -w is gone"},
		"another default":  {func(_ *cobra.Command, f *pflag.Flag) { f.DefValue = "2" }, `is now int, default "2"`},
		"another type":     {func(c *cobra.Command, _ *pflag.Flag) { c.Flags().UintP("workers", "w", 1, "") }, "is now uint"},
		"required": {func(_ *cobra.Command, f *pflag.Flag) {
			f.Annotations = map[string][]string{cobra.BashCompOneRequiredFlag: {"true"}}
		}, "required"},
	} {
		edit{"the release", name, c.want}.check(t, describe(c.change).Breaks(released))
	}
}
