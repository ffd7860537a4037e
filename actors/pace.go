package actors

import "time"

const (
	// A checkpoint works for about paceStep, and then rests restFactor times as long, up to maxRest.
	paceStep   = 500 * time.Microsecond
	restFactor = 3
	maxRest    = 10 * time.Millisecond
	// A checkpoint gives way to messages for checkpointPatience, and not to
	// overloaded of them in the pipeline: there freeing memory comes first.
	checkpointPatience = 3 * time.Second
	overloaded         = maxInFlight * 3 / 4
)

// pace spreads a checkpoint out while events keep coming, so that it never
// takes a whole core from them.
type pace struct {
	gate           *gate
	began, resumed time.Time
	// admitted is the gate's count when work resumed.
	admitted uint64
}

func newPace(g *gate) *pace {
	now := time.Now()
	return &pace{gate: g, began: now, resumed: now, admitted: g.admitted.Load()}
}

func (p *pace) mustHurry() bool {
	return time.Since(p.began) > checkpointPatience || p.gate.inFlight.Load() >= overloaded
}

// rest belongs between two small steps of work.
func (p *pace) rest() {
	worked := time.Since(p.resumed)
	if worked < paceStep || p.mustHurry() {
		return
	}
	if p.gate.admitted.Load() != p.admitted {
		time.Sleep(min(restFactor*worked, maxRest))
	}
	p.resumed, p.admitted = time.Now(), p.gate.admitted.Load()
}
