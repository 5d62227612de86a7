package verify

import "testing"

func TestTheScheduleNumbersEachOriginInOrder(t *testing.T) {
	next := map[origin]int{}
	for index := range 3000 {
		from, number := scheduled(index)
		if number != next[from] {
			t.Fatalf("case %d is number %d of origin %d, want %d", index, number, from, next[from])
		}
		next[from]++
		if index == 15 && len(next) < 4 {
			t.Errorf("the first 16 cases have only the origins %v", next)
		}
	}
}
