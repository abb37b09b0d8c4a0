(** Algorithm 2 under any monotone rule: with exact sizes, with approximate sizes, and with costs. *)
From SetCover Require Export Batches FixedCoins.

(** Rounds n - 1 down to 0 follow the cost per element to within a factor alpha. A set that is eligible
    in round j pays at most [rate j] for each element. One that the round before has left, or any set in
    the first round, pays at least [rate j / alpha]. Round 0 leaves no set that covers anything. *)
Definition follows_costs (I : instance) (cost : nat -> Q) (eligible : rule) (n : nat) (alpha : Q) : Prop :=
  exists rate, (forall j, 0 <= rate j) /\ forall j C s, (j < n)%nat -> In s (sets I) ->
    let worth := rate j * of_nat (residual I C s) in
    (eligible j C s = true -> cost s <= worth) /\
    (S j = n \/ eligible (S j) C s = false -> worth <= alpha * cost s) /\
    (eligible O C s = false -> residual I C s = O).

(** The guarantee holds as printed and with fixed coins, and the batches have the properties behind it. *)
Definition rule_is_within eps b I (cost : nat -> Q) (eligible : rule) (n : nat) (alpha : Q) : Prop :=
  let ratio := alpha * (1 + 2 * eps) * harmonic (max_size I) in
  covers_within I cost ratio (rounds eps b I eligible n []) /\
  covers_within I cost ratio (fixed_rounds eps b I eligible n) /\
  has_batch_properties I cost alpha (1 + 2 * eps) (all_rounds eps b I (by_rule eligible) n []).

(** Lemmas 4.3 and 4.4 for every monotone rule, with costs. *)
Definition any_monotone_rule_is_near_optimal : Prop :=
  forall eps b I cost eligible n alpha, 0 < eps -> (1 <= b)%nat -> coverable I -> (forall s, 0 <= cost s) ->
    (1 <= n)%nat -> 0 <= alpha -> monotone I eligible -> follows_costs I cost eligible n alpha ->
    rule_is_within eps b I cost eligible n alpha.

(** Property (a) in the paper's words: no set has more than alpha times the residual size of an added one. *)
Definition nearly_largest (I : instance) (alpha : Q) (x : batch) : bool :=
  forallb (fun s => forallb (fun other =>
    Qle_bool (of_nat (residual I (before x) other)) (alpha * of_nat (residual I (before x) s))) (sets I)) (added x).

Definition algorithm2_batches eps b I : dist run := all_rounds eps b I (by_rule (large eps I)) (round_count eps I) [].

(** Lemma 4.3, with 2 eps for 4 eps. *)
Definition algorithm2_has_the_batch_properties : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    always (algorithm2_batches eps b I) (fun r => forallb (nearly_largest I (1 + eps)) r = true) /\
    rarely_overlaps I (1 + 2 * eps) (algorithm2_batches eps b I).

(** Claim 4.5 for Algorithm 2. *)
Definition algorithm2_has_harmonic_prices : Prop :=
  forall eps b I s, 0 < eps -> (1 <= b)%nat -> coverable I -> In s (sets I) ->
    sum (fun t => expect (algorithm2_batches eps b I) (fun r => price I unit_cost r t))
        (filter (contains I s) (elements I))
      <= (1 + eps) * (1 + 2 * eps) * harmonic (size I s).

(** * Approximate sizes *)

(** The paper omits that an estimate must never grow. *)
Definition approximates_sizes (I : instance) (delta : Q) (estimate : list nat -> nat -> Q) : Prop :=
  forall C s, In s (sets I) ->
    of_nat (residual I C s) <= estimate C s <= (1 + delta) * of_nat (residual I C s) /\
    forall D, estimate (C ++ D) s <= estimate C s.

Definition seems_large (eps : Q) (estimate : list nat -> nat -> Q) : rule :=
  fun j C s => Qle_bool (power (1 + eps) j) (estimate C s).

(** Lemma 7.4, with 2 eps for 4 eps. The first round, n - 1, is the paper's or any above it. *)
Definition approximate_sizes_keep_the_batch_properties : Prop :=
  forall eps b I delta estimate n, 0 < eps -> (1 <= b)%nat -> coverable I -> 0 <= delta ->
    approximates_sizes I delta estimate -> (1 <= n)%nat -> of_nat (max_size I) < power (1 + eps) n ->
    let runs := all_rounds eps b I (by_rule (seems_large eps estimate)) n [] in
    always runs (fun r => forallb (nearly_largest I ((1 + eps) * (1 + delta))) r = true) /\
    rarely_overlaps I (1 + 2 * eps) runs.

(** Corollary 7.5, with 2 eps for 4 eps. *)
Definition approximate_sizes_are_near_optimal : Prop :=
  forall eps b I delta estimate n, 0 < eps -> (1 <= b)%nat -> coverable I -> 0 <= delta ->
    approximates_sizes I delta estimate -> (1 <= n)%nat -> of_nat (max_size I) < power (1 + eps) n ->
    rule_is_within eps b I unit_cost (seems_large eps estimate) n ((1 + eps) * (1 + delta)).

(** * Costs, as in spec.Rounds *)

Section Costs.
  (** [density s d] stands for d c_max / c(s). It is not used for a free set. *)
  Variables (eps : Q) (I : instance) (cost : nat -> Q) (density : nat -> nat -> Q).

  Definition is_free (s : nat) : bool := Qeq_bool (cost s) 0.

  Definition dense : rule := fun j C s =>
    if is_free s then (0 <? residual I C s)%nat else Qle_bool (power (1 + eps) j) (density s (residual I C s)).

  (** The least j with x < (1 + eps)^j. *)
  Definition round_above (x : Q) : nat :=
    let j := ceil_log eps x in if Qle_bool (power (1 + eps) j) x then S j else j.

  (** The first round is above every density, so only free sets take part in it. *)
  Definition weighted_round_count : nat :=
    S (list_max (map (fun s => if is_free s then O else round_above (density s (size I s))) (sets I))).

  (** Densities may be rounded, by a relative error, if they keep their order and stay at 1 or above. *)
  Definition rounds_densities (c_max error : Q) : Prop :=
    forall s d, In s (sets I) -> 0 < cost s -> (d <= size I s)%nat ->
      (1 - error) * (of_nat d * c_max) <= density s d * cost s <= (1 + error) * (of_nat d * c_max) /\
      (forall smaller, (smaller <= d)%nat -> density s smaller <= density s d) /\
      ((1 <= d)%nat -> 1 <= density s d).
End Costs.

(** Algorithm 2 with any costs, free sets included. Exact densities have error 0, and float64 has 2^-50. *)
Definition weighted_algorithm2_is_near_optimal : Prop :=
  forall eps b I cost density c_max error, 0 < eps -> (1 <= b)%nat -> coverable I -> (forall s, 0 <= cost s) ->
    0 < c_max -> 0 <= error < 1 -> rounds_densities I cost density c_max error ->
    rule_is_within eps b I cost (dense eps I cost density) (weighted_round_count eps I cost density)
      ((1 + eps) * ((1 + error) / (1 - error))).
