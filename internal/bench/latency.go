package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"breakwater/internal/sandbox"
)

const (
	latencyLimit = 5 * time.Millisecond
	// floodLength is the message that decides, under both bots' rate rule.
	floodLength = 7
	// There is a trial for every messagesPerTrial of the workload.
	messagesPerTrial = 2000
	// settle lets a bot finish what came before, within Discord's 50 calls a second.
	settle = 60 * time.Millisecond
)

// latency plays each member's messages three times as often as the standard
// workload does, so that checkpoints fall inside the run.
func (b *bench) latency(ctx context.Context) error {
	peak, err := b.baseline(ctx)
	if err != nil {
		return err
	}
	spread := b.size
	spread.messages *= 3
	single := spread
	single.guilds = 1
	for _, s := range []size{spread, single} {
		if err := b.latencyAt(ctx, s, peak.rate/2); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) latencyAt(ctx context.Context, s size, rate perSecond) error {
	st, err := newStage(s)
	if err != nil {
		return err
	}
	defer st.Close()
	bot, err := b.start(ctx, st)
	if err != nil {
		return err
	}
	defer bot.kill()
	if err := bot.feed(st, rate, bot.judgedAll); err != nil {
		return err
	}
	m := bot.scrape()
	p99 := m.latencyBound(0.99)
	measure := fmt.Sprintf("Detection latency, p99, %.0f a second", rate)
	if s.guilds == 1 {
		measure += ", one guild"
	}
	b.table.add(row{measure, "under " + brief(p99), "median under " + brief(m.latencyBound(0.5)), "under " + brief(latencyLimit), judge(p99 <= latencyLimit)})
	return nil
}

// latencyBound is the upper edge of the bucket that holds a quantile.
func (m samples) latencyBound(quantile float64) time.Duration {
	bound := time.Duration(math.MaxInt64)
	for series, count := range m {
		edge, isBucket := strings.CutPrefix(series, `breakwater_detection_latency_seconds_bucket{le="`)
		seconds, _ := strconv.ParseFloat(strings.TrimSuffix(edge, `"}`), 64)
		if isBucket && !math.IsInf(seconds, 1) && count >= quantile*m[judgedSeries] {
			bound = min(bound, time.Duration(math.Round(seconds*float64(time.Second))))
		}
	}
	return bound
}

// duellist is a bot on a stage of its own, timed flood by flood.
type duellist struct {
	*process
	stage    *stage
	timeouts chan time.Time
	took     []time.Duration
}

func (b *bench) sanction(ctx context.Context) error {
	starts := []func(*stage) (*process, error){func(st *stage) (*process, error) {
		bot, err := b.start(ctx, st)
		if err != nil {
			return nil, err
		}
		return bot.process, nil
	}}
	if b.npmDir != "" {
		starts = append(starts, func(st *stage) (*process, error) { return b.startNPM(ctx, st, peerRateRule) })
	}
	var bots []*duellist
	for _, start := range starts {
		st, err := newStage(size{guilds: b.size.guilds})
		if err != nil {
			return err
		}
		defer st.Close()
		p, err := start(st)
		if err != nil {
			return err
		}
		defer p.kill()
		bots = append(bots, newDuellist(p, st))
	}
	for trial := range 1 + b.size.messages/messagesPerTrial {
		for _, bot := range bots {
			if err := bot.flood(trial); err != nil {
				return err
			}
		}
	}
	const measure = "Deciding message to sanction request, median"
	if len(bots) == 1 {
		b.table.add(row{measure: measure, figure: brief(bots[0].median()), against: "npm peer", verdict: skipped})
	} else {
		b.table.addRatio(measure, bots[0].median(), "npm peer", bots[1].median(), 1)
	}
	return nil
}

func newDuellist(p *process, st *stage) *duellist {
	d := &duellist{process: p, stage: st, timeouts: make(chan time.Time, 1)}
	st.OnRequest(func(r sandbox.Request) {
		if r.Route == sandbox.EditMember && r.Changed {
			d.timeouts <- r.At
		}
	})
	return d
}

// flood times one member's last message, from its dispatch to the arrival of the timeout.
func (d *duellist) flood(trial int) error {
	g := d.stage.guilds[trial%len(d.stage.guilds)]
	flooder := g.AddMember("flooder")
	for i := range floodLength - 1 {
		if _, err := flooder.Say(g.General, fmt.Sprint("hey ", i)); err != nil {
			return err
		}
	}
	time.Sleep(settle)
	deciding := flooder.Render(g.General, "hey again")
	sent := time.Now()
	g.Dispatch(messageCreate, deciding)
	select {
	case arrived := <-d.timeouts:
		d.took = append(d.took, arrived.Sub(sent))
	case <-d.alive.Done():
		return context.Cause(d.alive)
	}
	time.Sleep(settle)
	return nil
}

func (d *duellist) median() time.Duration {
	slices.Sort(d.took)
	return d.took[len(d.took)/2]
}
