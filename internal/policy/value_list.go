package policy

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"breakwater/internal/detect"
)

// list is a value that a file gives entry by entry, each with its own line.
type list interface {
	value
	entries() []string
	reset()
	add(entry string) error
}

// slice is a list kept in a Go slice.
type slice[T any] struct {
	place *[]T
	entry codec[T]
	most  int
	// separator parts the entries of a single line; without one a line is one entry.
	separator string
	// admit, if set, judges an entry against those before it.
	admit func(earlier []T, next T) error
}

func (s slice[T]) hint() hint { return s.entry.hint }
func (s slice[T]) reset()     { *s.place = nil }

func (s slice[T]) entries() []string {
	entries := make([]string, len(*s.place))
	for i, entry := range *s.place {
		entries[i] = s.entry.format(entry)
	}
	return entries
}

func (s slice[T]) add(text string) error {
	if len(*s.place) == s.most {
		return fmt.Errorf("too many entries; the limit is %d", s.most)
	}
	entry, err := s.entry.parse(text)
	if err == nil && s.admit != nil {
		err = s.admit(*s.place, entry)
	}
	if err == nil {
		*s.place = append(*s.place, entry)
	}
	return err
}

func (s slice[T]) String() string { return joinEntries(s.entries(), s.separator) }

func (s slice[T]) Set(text string) error {
	before := *s.place
	err := refill(s, splitEntries(text, s.separator))
	if err != nil {
		*s.place = before
	}
	return err
}

func refill(l list, entries []string) error {
	l.reset()
	for _, entry := range entries {
		if err := l.add(entry); err != nil {
			return err
		}
	}
	return nil
}

func joinEntries(entries []string, separator string) string {
	if len(entries) == 0 {
		return none
	}
	return strings.Join(entries, separator+" ")
}

func splitEntries(text, separator string) []string {
	if name := canonical(text); name == "" || name == none {
		return nil
	}
	if separator == "" {
		return []string{text}
	}
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "[") {
		text = strings.TrimSuffix(text[1:], "]")
	}
	var entries []string
	for entry := range strings.SplitSeq(text, separator) {
		if entry = strings.TrimSpace(entry); entry != "" {
			entries = append(entries, entry)
		}
	}
	return entries
}

func idList[ID ~uint64](place *[]ID) value {
	entry := ids[ID]()
	entry.hint.allowed = "a list of ids"
	return slice[ID]{place: place, entry: entry, most: MaxExemptions, separator: ","}
}

// actionList is the actions of a rule whose detector has this trigger.
func actionList(place *[]Action, trigger detect.Trigger) value {
	examples := []string{"delete", "delete, warn", "delete, strike 1", "delete, timeout 1h", "delete, mute 30m", "delete, isolate", "delete, ban", none}
	switch trigger {
	case detect.OnJoin:
		examples = []string{"kick", "timeout 1h", "isolate", "ban", none}
	case detect.OnCrowd:
		examples = []string{"lockdown 10m, delete, ban", "lockdown 10m, delete, timeout 1h", "delete, timeout 1h", none}
	}
	admit := func(earlier []Action, next Action) error {
		switch {
		case next.Type == Lockdown && trigger != detect.OnCrowd:
			return errors.New("only a rule with the raid detector can call a lockdown")
		case next.Type == Delete && trigger == detect.OnJoin:
			return errors.New("a rule that fires on joining has no message to delete")
		}
		return checkUnlisted(earlier, next)
	}
	entry := codec[Action]{parseAction, Action.String, hint{"a list of actions, or none", examples}}
	return slice[Action]{place: place, entry: entry, most: len(ActionTypes()), separator: ",", admit: admit}
}

const maxRungPoints = 100

func ladder(place *[]Rung) value {
	format := func(r Rung) string { return strconv.Itoa(r.Points) + ": " + FormatActions(r.Actions) }
	admit := func(earlier []Rung, next Rung) error {
		if len(earlier) > 0 && next.Points <= earlier[len(earlier)-1].Points {
			return fmt.Errorf("the points must rise, but %d follows %d", next.Points, earlier[len(earlier)-1].Points)
		}
		return nil
	}
	entry := codec[Rung]{parseRung, format, hint{
		fmt.Sprintf("up to %d rungs of POINTS: ACTIONS, rising, or none", MaxRungs),
		[]string{"3: timeout 1h; 5: timeout 24h; 8: timeout 7d", "2: mute 1h; 4: kick; 6: ban", none},
	}}
	return slice[Rung]{place: place, entry: entry, most: MaxRungs, separator: ";", admit: admit}
}

func parseRung(text string) (Rung, error) {
	pointsText, actionsText, found := strings.Cut(text, ":")
	if !found {
		return Rung{}, notAllowed(text, `rungs such as "3: timeout 1h; 5: ban"`)
	}
	points, err := integers(1, maxRungPoints).parse(pointsText)
	if err != nil {
		return Rung{}, err
	}
	actions, err := ParseActions(actionsText)
	if err != nil {
		return Rung{}, err
	}
	if len(actions) == 0 || Has(actions, Strike) || Has(actions, Lockdown) {
		return Rung{}, fmt.Errorf("the rung at %d needs actions, other than strike and lockdown", points)
	}
	return Rung{Points: points, Actions: actions}, nil
}

// noticeList shows the switches of Notices as the list of those that are on.
type noticeList struct{ place *Notices }

var noticeNames = []string{"channel", "dm", "support", "log", "log_in_channel"}

// switches is in the order of noticeNames.
func (n noticeList) switches() []*bool {
	return []*bool{&n.place.Channel, &n.place.DM, &n.place.Support, &n.place.Log, &n.place.LogInChannel}
}

func (n noticeList) String() string { return joinEntries(n.entries(), ",") }
func (n noticeList) reset()         { *n.place = Notices{RemoveAfter: n.place.RemoveAfter} }

func (n noticeList) hint() hint {
	return hint{
		"any of " + strings.Join(noticeNames, ", ") + ", or none",
		[]string{"log", "dm, log", "channel, log", "channel, dm, log", "dm, support, log", none},
	}
}

func (n noticeList) entries() []string {
	var names []string
	for i, on := range n.switches() {
		if *on {
			names = append(names, noticeNames[i])
		}
	}
	return names
}

func (n noticeList) add(entry string) error {
	name, err := choose("notice", entry, noticeNames)
	if err == nil {
		*n.switches()[slices.Index(noticeNames, name)] = true
	}
	return err
}

func (n noticeList) Set(text string) error {
	draft := *n.place
	err := refill(noticeList{&draft}, splitEntries(text, ","))
	if err == nil {
		*n.place = draft
	}
	return err
}
