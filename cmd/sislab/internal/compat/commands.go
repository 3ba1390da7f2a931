package compat

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// AddCommand describes a command, its flags and all commands below it.
func (f Facts) AddCommand(cmd *cobra.Command) { f.addCommand("", cmd) }

func (f Facts) addCommand(parent string, cmd *cobra.Command) {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	// An alias counts in full, so a command may be renamed if its old name stays one.
	for _, name := range append([]string{cmd.Name()}, cmd.Aliases...) {
		path := parent + name
		f[path] = "command"
		add := func(flag *pflag.Flag) {
			description := describeFlag(flag)
			f[path+" --"+flag.Name] = description
			if flag.Shorthand != "" {
				f[path+" -"+flag.Shorthand] = "short for --" + flag.Name
			}
		}
		cmd.InheritedFlags().VisitAll(add)
		cmd.LocalFlags().VisitAll(add)
		for _, child := range cmd.Commands() {
			f.addCommand(path+" ", child)
		}
	}
}

func describeFlag(flag *pflag.Flag) string {
	description := fmt.Sprintf("%s, default %q", flag.Value.Type(), flag.DefValue)
	if flag.NoOptDefVal != "" {
		description += fmt.Sprintf(", alone %q", flag.NoOptDefVal)
	}
	if flag.Annotations[cobra.BashCompOneRequiredFlag] != nil {
		description += ", required"
	}
	return description
}
