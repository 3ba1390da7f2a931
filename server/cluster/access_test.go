package cluster

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"sislab/sim/network"
)

// refused runs a worker that must get no task, and returns why it ended.
func refused(t *testing.T, config WorkerConfig) error {
	config.prepare = func(*network.Graph) performer {
		t.Error("a refused worker got a network")
		return echo
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	return Work(ctx, config)
}

func TestOnlyTheTokenAndTheSameEngineGetWork(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{Access: Access{Token: "sesame"}, patience: forever})
	if strings.Contains(c.JoinURL(), "sesame") {
		t.Errorf("%s repeats the user's token", c.JoinURL())
	}
	c.roster.hear(heartbeat{ID: "1", Slots: 1}, "") // so that the task is queued
	wait := submit(t, c)

	wantError(t, refused(t, WorkerConfig{URL: c.JoinURL()}), "refused the token")
	err := refused(t, WorkerConfig{URL: "nats://barley@" + hostOf(t, c)})
	if wantError(t, err, "refused the token"); strings.Contains(err.Error(), "barley") {
		t.Errorf("%q repeats a token", err)
	}
	wantError(t, refused(t, WorkerConfig{URL: "sesame@" + hostOf(t, c), engine: "0/1"}), "install the same sislab")
	c.greet(encode(heartbeat{Engine: "0/1", ID: "2", Name: "old", Slots: 8}))
	if w, _ := listed(c, "old"); w.Refused == "" || w.Slots != 0 {
		t.Errorf("a worker of another engine is listed as %+v", w)
	}

	hire(t, "nats://sesame@"+hostOf(t, c), "w", echo)
	wait()
}

func TestWorkerEndsWhenTheTokenChanges(t *testing.T) {
	t.Parallel()
	first, ended := coordinate(t, Config{}), make(chan error)
	go func() { ended <- refused(t, WorkerConfig{URL: first.JoinURL()}) }()
	eventually(t, "it joins", func() bool { return len(first.Workers()) == 1 })
	first.Close()
	coordinate(t, Config{Listen: hostOf(t, first)})
	wantError(t, receive(t, ended), "refused the token")
}

func TestWorkerGivesUpWaiting(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{})
	config := WorkerConfig{URL: c.JoinURL(), Access: Access{Name: "typo"}, Wait: time.Millisecond}
	wantError(t, refused(t, config), `no coordinator of the cluster "typo"`)
	c.Close()
	wantError(t, refused(t, config), "cannot reach "+hostOf(t, c))
}

func TestTLS(t *testing.T) {
	t.Parallel()
	cert, key := selfSigned(t)
	trusting, mutual := Access{CA: cert}, Access{Cert: cert, Key: key, CA: cert}

	c := coordinate(t, Config{Access: Access{Cert: cert, Key: key}})
	if !strings.HasPrefix(c.JoinURL(), "tls://") {
		t.Errorf("the URL is %s", c.JoinURL())
	}
	wantError(t, refused(t, WorkerConfig{URL: c.JoinURL()}), "cannot trust")
	hireWith(t, WorkerConfig{URL: c.JoinURL(), Access: trusting, prepare: func(*network.Graph) performer { return echo }})
	submit(t, c)()

	c = coordinate(t, Config{Access: mutual})
	wantError(t, refused(t, WorkerConfig{URL: c.JoinURL(), Access: trusting}), "refused the TLS connection")
	hireWith(t, WorkerConfig{URL: c.JoinURL(), Access: mutual, prepare: func(*network.Graph) performer { return echo }})
	submit(t, c)()

	c = coordinate(t, Config{})
	wantError(t, refused(t, WorkerConfig{URL: c.JoinURL(), Access: trusting}), "does not offer TLS")
}

func selfSigned(t *testing.T) (certPath, keyPath string) {
	t.Helper()
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	cert, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	if err != nil {
		t.Fatal(err)
	}
	key, _ := x509.MarshalPKCS8PrivateKey(private)
	save := func(kind string, der []byte) string {
		path := filepath.Join(t.TempDir(), "file.pem")
		if err := os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	return save("CERTIFICATE", cert), save("PRIVATE KEY", key)
}

func TestBadSettingsNameTheirMend(t *testing.T) {
	t.Parallel()
	const free = "127.0.0.1:0"
	taken := hostOf(t, coordinate(t, Config{}))
	plain := outsideServer(t, server.Options{Port: server.RANDOM_PORT})
	cert, key := selfSigned(t)
	for want, config := range map[string]Config{
		"either an address":      {},
		"HOST:PORT, or :PORT":    {Listen: "4222"},
		"another address":        {Listen: taken},
		"letters, digits":        {Listen: free, Access: Access{Name: "a.b"}},
		"give both":              {Listen: free, Access: Access{Cert: cert}},
		"holds no certificate":   {Listen: free, Access: Access{CA: key}},
		"a certificate and key":  {Listen: free, Access: Access{CA: cert}},
		"cannot keep":            {Listen: free, Dir: cert},
		"is not the dashboard's": {URL: "http://" + taken},
		"needs JetStream":        {URL: plain.ClientURL()},
	} {
		_, err := Start(t.Context(), config)
		wantError(t, err, want)
	}
}
