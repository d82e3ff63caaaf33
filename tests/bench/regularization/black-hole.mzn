% Black Hole patience for Gecode, with the same dominance rule as Hence's models.
include "inverse.mzn";
include "table.mzn";

array[1..51] of int: fans;  % fan by fan, top card first

array[1..52] of var 1..52: card;
array[1..52] of var 1..52: turn;

array[int, 1..2] of int: neighbours = let {
  array[int] of int: pairs = [[a, b][i] | a, b in 1..52 where abs(a - b) mod 13 in {1, 12}, i in 1..2]
} in array2d(1..length(pairs) div 2, 1..2, pairs);

function int: depth(int: i) = (i - 1) mod 3;

constraint card[1] = 1;
constraint inverse(card, turn) :: domain;
constraint forall(t in 1..51)(table([card[t], card[t + 1]], neighbours));
constraint forall(i in 1..51 where depth(i) > 0)(turn[fans[i - 1]] < turn[fans[i]]);
constraint forall(i, j in 1..51 where (fans[i] - fans[j]) mod 13 = 0 /\ (i - 1) div 3 != (j - 1) div 3
                  /\ depth(i) * 52 + fans[i] < depth(j) * 52 + fans[j])(
  turn[fans[i]] < turn[fans[j]]
  \/ if depth(i) > 0 then turn[fans[j]] < turn[fans[i - 1]] else false endif
  \/ if depth(j) < 2 then turn[fans[j + 1]] < turn[fans[i]] else false endif);

solve :: int_search(turn, dom_w_deg, indomain_split) :: restart_luby(100) satisfy;
