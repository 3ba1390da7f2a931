// Sislab finds, explains and teaches the SIS epidemic threshold of a network.
// Run "sislab help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/heap"
)

// exitInterrupted is the status that shells give a command ended by Ctrl-C.
const exitInterrupted = 130

func main() {
	heap.KeepTight()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once

	switch err := rootCommand().ExecuteContext(ctx); {
	case err == nil:
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		os.Exit(exitInterrupted)
	default:
		fmt.Fprintln(os.Stderr, "sislab:", err)
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "sislab",
		Short: "Find, understand and teach the SIS epidemic threshold of a network",
		Example: `  sislab serve                               open the dashboard
  sislab threshold contacts.csv              the rate from which an epidemic lasts
  sislab info contacts.csv                   a network's size and the theories' thresholds
  sislab run study.json --out figure.pdf     simulate, and draw the curves`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate(versionLine())
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(
		serveCommand(),
		thresholdCommand(),
		runCommand(),
		infoCommand(),
		lessonsCommand(),
		generateCommand(),
		workerCommand(),
	)
	return root
}

// usageError points from a mistake on the command line to the command's help.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
}

// oneFile accepts exactly one argument, and else says what it should be.
func oneFile(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return usageError(cmd, fmt.Errorf("%s takes one %s, but got %d", cmd.Name(), what, len(args)))
		}
		return nil
	}
}
