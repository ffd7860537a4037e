package main

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"breakwater/internal/policy"
)

const (
	flatOutLimit       = 0.35
	steadyLimit        = 0.5
	tenfoldMemoryLimit = 700 * mebibyte
	scalingLimit       = 1.5
	restartLimit       = 2 * time.Second

	steadyRate perSecond = 2000
	// The steady run takes a fifth of the traffic, and the npm peer a quarter:
	// its cost for each message grows with every message that it has seen.
	steadyShare, npmShare = 0.2, 0.25
)

type contender struct {
	name string
	size size
	run  func(context.Context, *world, perSecond) (cost, error)
}

func (b *bench) breakwaterOn(s size, env ...string) contender {
	return contender{"Breakwater", s, func(ctx context.Context, w *world, rate perSecond) (cost, error) {
		return b.runBreakwater(ctx, w, rate, env...)
	}}
}

// race runs the contenders by turns, each on a fresh world, and returns the
// median round of each.
func (b *bench) race(ctx context.Context, rounds int, rate perSecond, contenders ...contender) ([]cost, error) {
	costs := make([][]cost, len(contenders))
	for range rounds {
		for i, c := range contenders {
			w, err := newWorld(c.size)
			if err != nil {
				return nil, err
			}
			spent, err := c.run(ctx, w, rate)
			w.Close()
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			b.say("  %s: %s a message, %.0f messages/s of %v, peak RSS %v", c.name, brief(spent.perMessage), spent.rate, w.meanFrame(), spent.peakRSS)
			costs[i] = append(costs[i], spent)
		}
	}
	medians := make([]cost, len(contenders))
	for i := range costs {
		slices.SortFunc(costs[i], func(a, b cost) int { return cmp.Compare(a.perMessage, b.perMessage) })
		medians[i] = costs[i][rounds/2]
	}
	return medians, nil
}

func (b *bench) flatOut(ctx context.Context) error {
	costs, err := b.race(ctx, b.rounds, flatOut, b.breakwaterOn(b.size), contender{"bare bot", b.size, b.runBare})
	if err != nil {
		return err
	}
	ours, bare := costs[0], costs[1]
	b.table.addRatio("CPU per message, flat out", ours.perMessage, "bare bot", bare.perMessage, flatOutLimit)
	b.table.add(row{measure: "Messages a second, flat out", figure: fmt.Sprintf("%.0f", ours.rate),
		against: fmt.Sprintf("%.2f × bare bot (%.0f)", ours.rate/bare.rate, bare.rate)})
	return nil
}

// baseline is Breakwater's cost on the standard workload. Each scenario
// measures it anew, as a shared machine's speed drifts.
func (b *bench) baseline(ctx context.Context) (cost, error) {
	costs, err := b.race(ctx, b.rounds, flatOut, b.breakwaterOn(b.size))
	if err != nil {
		return cost{}, err
	}
	return costs[0], nil
}

func (b *bench) againstNPM(ctx context.Context) error {
	s := b.size.traffic(npmShare)
	measure := fmt.Sprintf("CPU per message, %d messages", s.messages)
	if b.npmDir == "" {
		b.table.add(row{measure: measure, against: "npm peer", verdict: skipped})
		return nil
	}
	costs, err := b.race(ctx, 1, flatOut, b.breakwaterOn(s), contender{"npm peer", s, b.runNPM})
	if err == nil {
		b.table.addRatio(measure, costs[0].perMessage, "npm peer", costs[1].perMessage, 0)
	}
	return err
}

func (b *bench) steady(ctx context.Context) error {
	s := b.size.traffic(steadyShare)
	costs, err := b.race(ctx, 1, steadyRate, b.breakwaterOn(s), contender{"bare bot", s, b.runBare})
	if err == nil {
		b.table.addRatio(fmt.Sprintf("CPU per message, %.0f a second", steadyRate), costs[0].perMessage, "bare bot", costs[1].perMessage, steadyLimit)
	}
	return err
}

// scaling compares a harder workload with the standard one.
func (b *bench) scaling(ctx context.Context, measure string, rounds int, harder contender) error {
	standard, err := b.baseline(ctx)
	if err != nil {
		return err
	}
	costs, err := b.race(ctx, rounds, flatOut, harder)
	if err == nil {
		b.table.addRatio("CPU per message, "+measure, costs[0].perMessage, "standard", standard.perMessage, scalingLimit)
	}
	return err
}

func (b *bench) oneGuild(ctx context.Context) error {
	s := b.size
	s.guilds = 1
	return b.scaling(ctx, "all in one guild", b.rounds, b.breakwaterOn(s))
}

func (b *bench) longLists(ctx context.Context) error {
	chat := chatter{rand.New(rand.NewPCG(3, 4))}
	rules, err := filteringPolicy(distinct(b.size.words, chat.nonsense))
	if err != nil {
		return err
	}
	domains := distinct(b.size.domains, func() string { return chat.nonsense() + ".example" })
	policyFile, blocklist := filepath.Join(b.dir, "policy.yaml"), filepath.Join(b.dir, "blocked.txt")
	if err := cmp.Or(os.WriteFile(policyFile, rules, 0o600), os.WriteFile(blocklist, []byte(strings.Join(domains, "\n")), 0o600)); err != nil {
		return err
	}
	return b.scaling(ctx, fmt.Sprintf("%d words and %d domains", b.size.words, b.size.domains), b.rounds,
		b.breakwaterOn(b.size, "BREAKWATER_POLICY="+policyFile, "BREAKWATER_BLOCKLIST="+blocklist))
}

// filteringPolicy is balanced with a rule that deletes the words.
func filteringPolicy(words []string) ([]byte, error) {
	balanced, err := policy.Preset("balanced")
	if err != nil {
		return nil, err
	}
	filtering, err := policy.Parse("the filter", fmt.Appendf(nil,
		"version: 1\nfilter: {words: [%s]}\nrules: [{name: long_list, detector: filter, actions: [delete]}]\n", strings.Join(words, ", ")))
	if err != nil {
		return nil, err
	}
	balanced.Filter, balanced.Rules = filtering.Filter, append(balanced.Rules, filtering.Rules...)
	return balanced.YAML(), nil
}

func distinct(count int, next func() string) []string {
	seen, found := map[string]bool{}, make([]string, 0, count)
	for len(found) < count {
		if item := next(); !seen[item] {
			seen[item], found = true, append(found, item)
		}
	}
	return found
}

// tenfold also restarts on the store that its run leaves.
func (b *bench) tenfold(ctx context.Context) error {
	s := b.size.traffic(10)
	var readyAfter time.Duration
	var peak byteCount
	runAndRestart := func(ctx context.Context, w *world, rate perSecond) (cost, error) {
		spent, err := b.runBreakwater(ctx, w, rate)
		if err != nil {
			return cost{}, err
		}
		bot, err := b.restart(ctx, w)
		if err != nil {
			return cost{}, err
		}
		bot.kill()
		readyAfter, peak = bot.readyAfter, spent.peakRSS
		return spent, nil
	}
	if err := b.scaling(ctx, "ten times the members and messages", 1, contender{"Breakwater", s, runAndRestart}); err != nil {
		return err
	}
	b.table.addMemory(fmt.Sprintf("RSS, peak, %d members flat out", s.members), peak, tenfoldMemoryLimit)
	b.table.add(row{fmt.Sprintf("Restart with %d stored members", s.members), brief(readyAfter), "", "under " + brief(restartLimit), judge(readyAfter < restartLimit)})
	return nil
}
