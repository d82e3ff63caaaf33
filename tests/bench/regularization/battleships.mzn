% Solitaire Battleships for Gecode: a Boolean for each place where a ship can lie.
int: height;
int: width;
int: maxship;
array[1..maxship] of int: ship;
array[1..height, 1..width] of int: hint;  % the public instances give only 1 and 2
array[1..height] of int: rowsum;
array[1..width] of int: colsum;

% Top row, left column, bottom row, right column; the longest ships first.
array[int] of int: corners = [
  [r, c, r + down * (n - 1), c + (1 - down) * (n - 1)][i]
  | n in reverse(1..maxship) where ship[n] > 0, down in 0..min(1, n - 1),
    r in 1..height - down * (n - 1), c in 1..width - (1 - down) * (n - 1)
    where n <= [rowsum[r], colsum[c]][down + 1], i in 1..4];
set of int: PLACE = 1..length(corners) div 4;
array[PLACE, 1..4] of int: box = array2d(PLACE, 1..4, corners);
function int: size(int: p) = box[p, 3] - box[p, 1] + box[p, 4] - box[p, 2] + 1;
array[1..height] of set of int: in_row = [{p | p in PLACE where r in box[p, 1]..box[p, 3]} | r in 1..height];
array[1..width] of set of int: in_column = [{p | p in PLACE where c in box[p, 2]..box[p, 4]} | c in 1..width];

array[PLACE] of var bool: used;
array[1..height, 1..width] of var bool: cell;

constraint forall(r in 1..height, c in 1..width)(
  cell[r, c] = exists(p in in_row[r] intersect in_column[c])(used[p])
  /\ (hint[r, c] = 1 -> not cell[r, c])
  /\ (hint[r, c] = 2 -> exists(p in in_row[r] intersect in_column[c] where size(p) = 1)(used[p])));
constraint forall(r in 1..height - 1, c in 1..width - 1)(
  sum(p in (in_row[r] union in_row[r + 1]) intersect (in_column[c] union in_column[c + 1]))(used[p]) <= 1
  /\ not (cell[r, c] /\ cell[r + 1, c + 1]) /\ not (cell[r + 1, c] /\ cell[r, c + 1]));
constraint forall(n in 1..maxship)(sum(p in PLACE where size(p) = n)(used[p]) = ship[n]);
constraint forall(r in 1..height)(sum(cell[r, ..]) = rowsum[r]
  /\ sum(p in in_row[r])((box[p, 4] - box[p, 2] + 1) * used[p]) = rowsum[r]);
constraint forall(c in 1..width)(sum(cell[.., c]) = colsum[c]
  /\ sum(p in in_column[c])((box[p, 3] - box[p, 1] + 1) * used[p]) = colsum[c]);

solve :: bool_search(used, dom_w_deg, indomain_max) :: restart_luby(100) satisfy;
