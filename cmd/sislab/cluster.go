package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"sislab/server/cluster"
)

const (
	tokenVariable = "SISLAB_CLUSTER_TOKEN"
	allCores      = -1
)

// clusterFlags make a command the coordinator of a cluster.
type clusterFlags struct {
	listen, url string
	access      cluster.Access
}

func (f *clusterFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.listen, "cluster", "", "receive workers on this `ADDR`, such as :4222")
	flags.StringVar(&f.url, "nats", "", "reach workers through the existing NATS server at this `URL`")
	flags.StringVar(&f.access.Token, "cluster-token", "", "the `TOKEN` that workers need (default: $"+tokenVariable+", or generated)")
	flags.StringVar(&f.access.Cert, "cluster-cert", "", "use TLS in the cluster, with the certificate in this PEM `FILE`")
	flags.StringVar(&f.access.Key, "cluster-key", "", "the PEM `FILE` with that certificate's key")
	flags.StringVar(&f.access.CA, "cluster-ca", "", "require that the authority in this PEM `FILE` signed the workers' or --nats' certificates")
	registerClusterName(cmd, &f.access)
	cmd.MarkFlagsMutuallyExclusive("cluster", "nats")
}

func registerClusterName(cmd *cobra.Command, access *cluster.Access) {
	cmd.Flags().StringVar(&access.Name, "cluster-name", "", "the `NAME` that tells apart clusters on one NATS server (default: "+cluster.DefaultName+")")
}

// start returns the coordinator that the flags ask for, or nil if none. It works
// on the given number of cores itself, and keeps its files in dir.
func (f *clusterFlags) start(cmd *cobra.Command, dir string, cores int) (*cluster.Coordinator, error) {
	if f.listen == "" && f.url == "" {
		if f.access != (cluster.Access{}) {
			return nil, errors.New("the --cluster-… flags need --cluster ADDR or --nats URL")
		}
		return nil, nil
	}
	if cores < 0 {
		cores = runtime.GOMAXPROCS(0)
	}
	f.access.Token = cmp.Or(f.access.Token, os.Getenv(tokenVariable))
	coordinator, err := cluster.Start(cmd.Context(), cluster.Config{
		Listen: f.listen, Dir: dir, URL: f.url, Access: f.access,
		Slots: cores, Log: clusterLog(cmd.ErrOrStderr(), slog.LevelInfo),
	})
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Workers join with:\n  %s\n", f.joinCommand(coordinator.JoinURL()))
	return coordinator, nil
}

// joinCommand never repeats a secret that the user gave: logs outlive them.
func (f *clusterFlags) joinCommand(url string) string {
	words := []string{"sislab worker --join", cmp.Or(url, "NATS_URL")}
	if f.access.Token != "" {
		words = append([]string{tokenVariable + "=…"}, words...)
	}
	if f.access.Name != "" {
		words = append(words, "--cluster-name", f.access.Name)
	}
	return strings.Join(words, " ")
}

func clusterLog(w io.Writer, level slog.Level) *slog.Logger {
	return slog.New(slog.NewTextHandler(w, &slog.HandlerOptions{Level: level}))
}
