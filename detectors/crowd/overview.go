package crowd

import (
	"slices"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/content/text"
)

// overview spares most posts a walk through the campaigns, which lie all over
// the memory. It may know of wordings that are gone, and misses none. The zero
// overview is out of date, and rules nothing out.
type overview struct {
	wordings []text.Sketch
	marks    []uint64
	// calm means that no campaign is a raid.
	calm bool
	// No campaign ends before firstEnd, under a rule with this within.
	firstEnd time.Time
	within   time.Duration
}

// prune forgets the campaigns that have ended.
func (c *Crowd) prune(now time.Time, raid *detect.Raid) {
	o := &c.overview
	// Each post in a campaign adds its wordings again.
	if o.calm && o.within == raid.Within && !now.After(o.firstEnd) && len(o.wordings) <= 2*len(c.Campaigns)+4*maxVariants {
		return
	}
	c.Campaigns = slices.DeleteFunc(c.Campaigns, func(old *campaign) bool { return now.After(old.end(raid)) })
	*o = overview{wordings: o.wordings[:0], marks: o.marks[:0], calm: true, firstEnd: now.Add(raidMemory), within: raid.Within}
	for _, known := range c.Campaigns {
		o.include(known, raid)
	}
}

// include takes in a campaign that is new or has changed.
func (o *overview) include(c *campaign, raid *detect.Raid) {
	o.wordings, o.marks = append(o.wordings, c.Variants...), append(o.marks, c.Marks...)
	o.calm = o.calm && !c.Confirmed && c.phrases == nil
	if end := c.end(raid); end.Before(o.firstEnd) {
		o.firstEnd = end
	}
}

// rulesOut is true only of a post that matches no campaign.
func (o *overview) rulesOut(s *sample) bool {
	if !o.calm || shareMark(s.marks, o.marks) {
		return false
	}
	least := leastAlike(s.young)
	if s.weight == armed {
		least = alikeArmed
	}
	near := text.Near(s.sketch, least)
	for i := range o.wordings {
		if near.MayHold(&o.wordings[i]) && text.Similarity(o.wordings[i], s.sketch) >= least {
			return false
		}
	}
	return true
}
