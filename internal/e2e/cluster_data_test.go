package e2e

import (
	"fmt"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"breakwater/internal/e2e/rig"
	"breakwater/internal/etcdtest"
	"breakwater/internal/sandbox"
)

func certFlags(group string, certs *etcdtest.Certs) []string {
	return []string{group + "-ca", certs.CAFile, group + "-cert", certs.CertFile, group + "-key", certs.KeyFile}
}

func dataMovesInAndOutOverTLS(t *testing.T) {
	f := newFleet(t, etcdtest.StartTLS(t))
	alone := slices.Clone(f.flags)
	toEtcd := append(certFlags("--etcd", f.etcd.Certs), "--etcd", f.etcd.Endpoint())
	f.flags = slices.Concat(f.flags, certFlags("--etcd", f.etcd.Certs), certFlags("--cluster", etcdtest.NewCerts(t)))

	startDesks(f.World, alone...)
	first, firstRestored := f.isolate(f.desks[4])
	f.Bot.Stop()
	runStoreTool(f.World, 0, "Backed up", "backup", "in.bak")
	runStoreTool(f.World, 0, "Restored", append([]string{"restore", "in.bak"}, toEtcd...)...)
	f.grow(3)
	runStoreTool(f.World, 1, "stop every node", append([]string{"restore", "in.bak"}, toEtcd...)...)
	f.unmute(f.desks[4], first, "is lifted")
	f.Until("the role saved before the move is back", firstRestored)

	// A DM's buttons arrive on shard 0, which runs on another node than this guild.
	inbox := f.ownerOf(f.desks[0])
	far := f.desks[slices.IndexFunc(f.desks, func(d *desk) bool { return !inbox.owns(d) })]
	spammer := far.AddMember("spammer")
	far.click(far.junior, far.appeal(spammer, far.offend(spammer, "hush"), "it was my cat"), "Accept").says("accepted")
	f.Until("the appeal frees the member", func() bool { return !spammer.TimedOut() })

	second, secondRestored := f.isolate(f.desks[5])
	third, thirdRestored := f.isolate(f.desks[2])
	f.stopAll()

	// With one shard and two nodes, one stands by and is ready all the same.
	f.shards = 1
	f.grow(1, "--shards", "1")
	f.grow(1)
	f.unmute(f.desks[5], second, "is lifted")
	f.Until("the role saved under six shards is back", secondRestored)

	runStoreTool(f.World, 0, "Backed up", append([]string{"backup", "out.bak"}, toEtcd...)...)
	f.stopAll()
	runStoreTool(f.World, 0, "Restored", "restore", "out.bak", "--data-dir", "back")
	f.Start(append(alone, "--data-dir", "back", "--shards", "2")...)
	f.unmute(f.desks[2], third, "is lifted")
	f.Until("the role saved in the cluster is back", thirdRestored)
}

func aLargeIncidentFitsEtcd(t *testing.T) {
	const accounts = 1000
	f := newFleet(t, etcdtest.Start(t))
	f.flags = []string{"--preset", "balanced"}
	f.grow(1)
	d := f.desks[1]
	raiders := make([]*sandbox.Member, accounts)
	for i := range raiders {
		var err error
		if raiders[i], err = d.Join(fmt.Sprint("raider", i), sandbox.AccountAge(time.Hour)); err != nil {
			t.Fatal(err)
		}
	}
	// Discord is down and the node is killed, so the whole incident must come out of etcd.
	heal := f.Discord.Inject(sandbox.Fault{Kind: sandbox.ServerError})
	for _, raider := range raiders {
		d.say(raider, "this server is ours now, everyone come over to the better one")
	}
	f.eventually("every raider has a case", func() bool {
		return strings.Count(f.stored(fmt.Sprintf("records/g/%d/case/", d.ID)), "\n") >= accounts
	})
	if failures := f.nodes[0].Stderr(); strings.Contains(failures, "too many operations") || strings.Contains(failures, "too large") {
		t.Error("etcd refused a transaction")
	}
	f.without(f.nodes[0]).Kill()
	heal()
	f.grow(1)
	f.eventually("every raider is banned", func() bool {
		return !slices.ContainsFunc(raiders, func(m *sandbox.Member) bool { return !m.Banned() })
	})
}

func badClusterSettingsAreRefused(t *testing.T) {
	f := newFleet(t, etcdtest.Start(t))
	f.grow(1)
	guarded, strangers := etcdtest.StartTLS(t), etcdtest.NewCerts(t)
	silent, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	etcd := func(flags ...string) []string { return append([]string{"--etcd", f.etcd.Addr()}, flags...) }
	refused := map[string]*rig.Process{}
	for want, flags := range map[string][]string{
		"runs 6 shards and this node wants 4": etcd("--shards", "4"),
		"--cluster-insecure":                  etcd("--cluster-listen", "0.0.0.0:0"),
		"already in use":                      etcd("--cluster-listen", silent.Addr().String()),
		"no answer":                           {"--etcd", silent.Addr().String()},
		"cannot reach etcd":                   append(certFlags("--etcd", strangers), "--etcd", guarded.Endpoint()),
		"need --etcd":                         certFlags("--cluster", strangers),
	} {
		refused[want] = f.Launch(append(flags, "--data-dir", t.TempDir())...)
	}
	for want, p := range refused {
		code := p.Wait()
		lines := slices.DeleteFunc(slices.Collect(strings.Lines(p.Stderr())), func(line string) bool { return strings.Contains(line, "msg=listening") })
		if code != 1 || len(lines) != 1 || !strings.Contains(lines[0], want) {
			t.Errorf("exit code %d and %q, want 1 and one line with %q", code, lines, want)
		}
	}
}
