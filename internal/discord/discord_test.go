package discord

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestSnowflakeCarriesItsTime(t *testing.T) {
	want := time.Date(2016, 4, 30, 11, 18, 25, 796e6, time.UTC)
	if got := UserID(175928847299117063).Time(); !got.Equal(want) {
		t.Errorf("Time() = %v, want %v", got, want)
	}
	if got := IDAt[MessageID](want, 9).Time(); !got.Equal(want) {
		t.Errorf("IDAt round trip = %v, want %v", got, want)
	}
}

func TestIDsAreReadQuotedOrNotAndWrittenQuoted(t *testing.T) {
	var ids []RoleID
	if err := json.Unmarshal([]byte(`["175928847299117063", 175928847299117064, null]`), &ids); err != nil {
		t.Fatal(err)
	}
	got, err := json.Marshal(ids)
	if want := `["175928847299117063","175928847299117064","0"]`; err != nil || string(got) != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
	if err := json.Unmarshal([]byte(`["general"]`), &ids); err == nil {
		t.Error("a name was accepted as an id")
	}
}

func TestPermissionBitsPastTheSixtyFourthAreDropped(t *testing.T) {
	var got Permissions
	if err := json.Unmarshal([]byte(`"18446744073709551622"`), &got); err != nil {
		t.Fatal(err)
	}
	if want := "Kick Members, Ban Members"; got.Names() != want {
		t.Errorf("got %q, want %q", got.Names(), want)
	}
}

func TestTokenNeverPrints(t *testing.T) {
	holder := struct{ Token Token }{"secret"}
	encoded, err := json.Marshal(holder)
	if err != nil {
		t.Fatal(err)
	}
	if shown := fmt.Sprintf("%v %+v %#v %s", holder, holder, holder, encoded); strings.Contains(shown, "secret") {
		t.Errorf("the token shows in %s", shown)
	}
}
