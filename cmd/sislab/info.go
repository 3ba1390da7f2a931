package main

import (
	"encoding/json"
	"os"

	"github.com/spf13/cobra"

	"sislab/sim/network/format"
)

func infoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "info NETWORK_FILE",
		Short: "Say how a network file is read",
		Args:  oneFile("network file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			f, err := os.Open(args[0])
			if err != nil {
				return err
			}
			defer f.Close()
			_, report, err := format.Read(cmd.Context(), f, format.Options{Name: args[0]})
			if err != nil {
				return err
			}
			return json.NewEncoder(cmd.OutOrStdout()).Encode(report)
		},
	}
}
