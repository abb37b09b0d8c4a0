(** Bounds on unlikely events: Chernoff, sparsification, the degree drops, and repeated runs. *)
From SetCover Require Export Batches FixedCoins.

(** The rationals have no exponential. But for y >= 0, (1 + y/n)^n rises to e^y, so the first of
    these says exactly that v <= e^-y. The second implies e^-y <= v, and follows from e^-y < v. *)
Definition at_most_exp_minus (y v : Q) : Prop := forall n, v * power (1 + y / of_nat n) n <= 1.
Definition above_exp_minus (y v : Q) : Prop := exists n, 1 <= v * power (1 + y / of_nat n) n.

Definition total (xs : list Q) : Q := sum (fun x => x) xs.
Definition within_0_and_1 (X : dist Q) : Prop := is_distribution X /\ always X (fun x => 0 <= x <= 1).

(** Theorem 2.1, where mu may also be a bound on the mean. *)
Definition chernoff_bounds : Prop :=
  forall Xs delta mu, (forall X, In X Xs -> within_0_and_1 X) -> 0 <= delta <= 1 -> 0 <= mu ->
    let X := independently Xs in
    (mu <= expect X total ->
       at_most_exp_minus (delta * delta * mu / 2) (chance X (fun xs => Qle_bool (total xs) ((1 - delta) * mu)))) /\
    (expect X total <= mu ->
       at_most_exp_minus (delta * delta * mu / 3) (chance X (fun xs => Qle_bool ((1 + delta) * mu) (total xs)))).

(** Lemma 6.1. The sum of the edges' ranks is the average rank times the number of edges. *)
Definition sampled_edges_touch_few_vertices : Prop :=
  forall I p, 0 <= p <= 1 ->
    expect (sample p (elements I)) (fun D => length_of (neighbours I D))
      <= p * sum (fun t => of_nat (frequency I t)) (elements I).

(** The probability that the m steps i + m - 1, ..., i all miss d items. *)
Definition all_missed (p : nat -> Q) (i m d : nat) : Q := product (fun l => power (1 - p l) d) (seq i m).

(** Proof of Theorem 6.2. After those steps of Algorithm 1 or 4, a set is unlikely to have d elements left. *)
Definition set_degrees_drop : Prop :=
  forall eps b I s i m d, 0 < eps -> (1 <= b)%nat -> In s (sets I) -> (1 <= d)%nat ->
    let so_far := sweep (fun l => probability eps b (i + l)) (fun D => uncovered I (neighbours I D)) m [] in
    chance so_far (fun D => d <=? residual I (neighbours I D) s)%nat <= all_missed (probability eps b) i m d.

(** The number of sets in the pool that contain t, m steps into a round; 0 if t is covered by then. *)
Definition degree_in_pool (I : instance) (t m : nat) (r : run) : nat :=
  match nth_error r m with
  | Some x => if is_open I (before x) t then count (fun s => contains I s t) (pool_of x) else O
  | None => O
  end.

(** Proof of Theorem 6.8. At step i of a round of Algorithm 2 or 5, that is unlikely to be d or more. *)
Definition element_degrees_drop : Prop :=
  forall eps b I (stays : test) j C t i m d, 0 < eps -> (1 <= b)%nat -> (forall j C, is_distribution (stays j C)) ->
    (1 <= d)%nat -> step_count eps b I = (m + S i)%nat ->
    chance (one_round eps b I stays j C) (fun r => d <=? degree_in_pool I t m r)%nat
      <= all_missed (probability eps b) (S i) m d.

(** The m steps i + m, ..., i + 1 of a run with fixed coins. *)
Fixpoint fixed_steps (live : list nat -> nat -> bool) (t : table) (i m : nat) (taken : list nat) : list nat :=
  match m with
  | O => taken
  | S l => fixed_steps live t i l (taken ++ filter (live taken) (bucket (S i + l) t))
  end.

(** Both drops with fixed coins, as step i begins: in Algorithm 3, and in Algorithm 2 under any monotone rule. *)
Definition set_degrees_drop_with_fixed_coins : Prop :=
  forall eps b I s i m d, 0 < eps -> (1 <= b)%nat -> coverable I -> In s (sets I) -> (1 <= d)%nat ->
    let taken coins := neighbours I (fixed_steps (fun D => is_open I (neighbours I D)) coins i m []) in
    chance (draw_table (probability eps b) (i + m) (elements I)) (fun coins => d <=? residual I (taken coins) s)%nat
      <= all_missed (probability eps b) (S i) m d.

Definition element_degrees_drop_with_fixed_coins : Prop :=
  forall eps b I eligible j start t i m d, 0 < eps -> (1 <= b)%nat -> monotone I eligible -> (1 <= d)%nat ->
    let degree C := if is_open I C t then count (fun s => eligible j C s && contains I s t) (sets I) else O in
    chance (draw_table (probability eps b) (i + m) (sets I))
           (fun coins => d <=? degree (fixed_steps (eligible j) coins i m start))%nat
      <= all_missed (probability eps b) (S i) m d.

(** Section 6.5. Each measure of a run, such as its cost or a round's space, has a limit. It is unlikely
    that every one of n runs reaches some limit. *)
Definition some_run_is_within_all_limits : Prop :=
  forall A (runs : dist A) (measures : list nat) (value : nat -> A -> Q) (limit : nat -> Q) n, is_distribution runs ->
    (forall m, In m measures -> 0 < limit m /\ always runs (fun a => 0 <= value m a)) ->
    let exceeds a := existsb (fun m => Qle_bool (limit m) (value m a)) measures in
    chance (independently (repeat runs n)) (forallb exceeds)
      <= power (sum (fun m => expect runs (value m) / limit m) measures) n.

(** The reverse, which matchings need: it is unlikely that every one of n runs is small. *)
Definition some_run_is_large : Prop :=
  forall A (runs : dist A) (value : A -> Q) small best n, is_distribution runs ->
    small < best -> always runs (fun a => value a <= best) ->
    chance (independently (repeat runs n)) (forallb (fun a => Qle_bool (value a) small))
      <= power ((best - expect runs value) / (best - small)) n.
