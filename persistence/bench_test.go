package persistence

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"breakwater/internal/discord"
)

// scattered returns snapshots of random members of 500 guilds.
func scattered(random *rand.Rand, count int) ([]Member, []Snapshot) {
	members, snapshots := crowd(0, count)
	for i := range members {
		members[i] = Member{discord.GuildID(random.IntN(500)), discord.UserID(random.Uint64())}
		snapshots[i].Member = members[i]
	}
	return members, snapshots
}

func fill(b *testing.B, local *Local, windows int) {
	random := rand.New(rand.NewPCG(1, 1))
	for range windows / 1000 {
		_, snapshots := scattered(random, 1000)
		save(b, local, snapshots...)
	}
}

func BenchmarkWindows(b *testing.B) {
	for _, perCall := range []int{1, 256} {
		local, random := openIn(b, b.TempDir()), rand.New(rand.NewPCG(2, 2))
		fill(b, local, 100_000)
		members, snapshots := scattered(random, perCall)
		measure := func(name string, call func() error) {
			b.Run(fmt.Sprintf("%s/%d", name, perCall), func(b *testing.B) {
				for b.Loop() {
					for i := range members {
						members[i] = Member{discord.GuildID(random.IntN(500)), discord.UserID(random.Uint64())}
						snapshots[i].Member = members[i]
					}
					if err := call(); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*perCall), "ns/window")
			})
		}
		measure("miss", func() error { _, err := local.Windows().Load(members); return err })
		measure("save", func() error { return local.Windows().Save(snapshots) })
	}
}

func BenchmarkCommit(b *testing.B) {
	local, value := openIn(b, b.TempDir()), strings.Repeat("v", 1000)
	for i := 0; b.Loop(); i++ {
		must(b, commit(b, local, Key(fmt.Sprint(i)), value))
	}
}

func BenchmarkOpenAMillionWindows(b *testing.B) {
	dir := b.TempDir()
	local := openIn(b, dir)
	fill(b, local, 1_000_000)
	must(b, local.Close())
	for b.Loop() {
		must(b, openIn(b, dir).Close())
	}
}
