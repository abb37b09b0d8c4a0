(** Upper bounds on logarithms, within the rationals. *)
From SetCover Require Export Tails LawFacts.

Lemma power_le x y n : 0 <= x <= y -> power x n <= power y n.
Proof. intro H. induction n; simpl; [lra|]. generalize (power_nonneg x n (proj1 H)). nra. Qed.

Lemma tangent_below_power m x n : 0 <= m -> 0 <= x -> ((1 + of_nat n) * m - of_nat n * x) * power x n <= m * power m n.
Proof.
  intros M X. induction n as [|n IH]; cbn [power]; [rewrite of_nat_0; lra|]. rewrite of_nat_S.
  assert (0 <= (m - x) * (m - x) * ((1 + of_nat n) * power x n)).
  { apply Qmult_le_0_compat; [generalize (m - x); intro; nra|]. generalize (of_nat_nonneg n) (power_nonneg x n X). nra.
    }
  assert (m * (((1 + of_nat n) * m - of_nat n * x) * power x n) <= m * (m * power m n)) by nra. lra.
Qed.

(** The geometric mean is at most the arithmetic one. *)
Lemma means l : (forall a, In a l -> 0 <= a) -> forall m, 0 <= m -> total l <= of_nat (length l) * m ->
  product (fun a => a) l <= power m (length l).
Proof.
  induction l as [|a l IH]; intros H m M; simpl; [lra|]. rewrite of_nat_S. fold (total l). intro Sum.
  assert (L : forall a, In a l -> 0 <= a) by auto with datatypes. assert (A := H a (or_introl eq_refl)).
  assert (exists x, 0 <= x /\ total l == of_nat (length l) * x) as (x & X & Mean).
  { assert (T : 0 <= total l) by now apply sum_nonneg. destruct l as [|c l]; [now exists 0|].
    exists (total (c :: l) / of_nat (length (c :: l))). cbn [length]. rewrite of_nat_S.
    assert (N := of_nat_nonneg (length l)). split; [apply Qle_shift_div_l | field]; lra. }
  assert (P : product (fun a => a) l <= power x (length l)) by (apply IH; trivial; lra).
  eapply Qle_trans; [|apply (tangent_below_power m x _ M X)]. generalize (power_nonneg x (length l) X). nra.
Qed.

(** ln v <= y: v is at most a product of factors a whose a - 1 add up to as near y as one likes. *)
Definition log_at_most (v y : Q) : Prop := 0 <= v /\ forall slack, 0 < slack ->
  exists l, (forall a, In a l -> 0 <= a) /\ v <= product (fun a => a) l /\ total l - of_nat (length l) <= y + slack.

Lemma log_tangent v y : 0 <= v <= 1 + y -> log_at_most v y.
Proof.
  intro H. split; [lra|]. intros slack S. exists [v]. split; [intros a [<- | []]; lra|].
  unfold total. simpl. change (of_nat 1) with 1. lra.
Qed.

Lemma log_weaken v y v' y' : log_at_most v y -> 0 <= v' <= v -> y <= y' -> log_at_most v' y'.
Proof. intros [_ H] V Y. split; [lra|]. intros slack (l & ? & ? & ?)%H. exists l. split; [trivial | lra]. Qed.

Lemma log_mult u x v y w z : log_at_most u x -> log_at_most v y -> w == u * v -> x + y <= z -> log_at_most w z.
Proof.
  intros [U Hu] [V Hv] W Z. split; [nra|]. intros slack S.
  destruct (Hu (slack * (1 # 2))) as (l & L & ? & ?); [lra|].
  destruct (Hv (slack * (1 # 2))) as (m & M & ? & ?); [lra|].
  exists (l ++ m). split; [intros a [|]%in_app_or; auto|]. unfold total in *.
  rewrite product_app, sum_app, app_length, of_nat_plus. split; [nra | lra].
Qed.

Lemma log_product {A} (f g : A -> Q) l : (forall a, In a l -> log_at_most (f a) (g a)) ->
  log_at_most (product f l) (sum g l).
Proof.
  induction l as [|a l IH]; simpl; intro H; [apply log_tangent; lra|].
  apply (log_mult (f a) (g a) (product f l) (sum g l)); auto; lra.
Qed.

Lemma log_power v y n : log_at_most v y -> log_at_most (power v n) (of_nat n * y).
Proof.
  intro H. induction n as [|n IH]; simpl; [apply log_tangent; rewrite of_nat_0; lra|].
  apply (log_mult _ _ _ _ _ _ H IH); rewrite ?of_nat_S; lra.
Qed.

Lemma power_of_1 n : power 1 n == 1.
Proof. induction n; simpl; lra. Qed.

Lemma log_at_most_0 v : log_at_most v 0 -> v <= 1.
Proof.
  intros [_ H]. apply Qnot_lt_le. intro V. set (u := / v).
  assert (U : 0 < u /\ v * u == 1) by (split; [apply Qinv_lt_0_compat | apply Qmult_inv_r]; lra).
  assert (u < 1) by nra. destruct (H ((1 - u) * (1 # 2))) as (l & L & P & S); [lra|].
  assert (M : product (fun a => a) ((1 + u) * (1 # 2) :: l) <= 1).
  { eapply Qle_trans; [apply (means _) with (m := 1) | now rewrite power_of_1]; [intros a [<- | ?]; auto; lra | lra|].
    unfold total in *. simpl. rewrite of_nat_S. lra. }
  simpl in M. nra.
Qed.

Lemma share_nonneg y n : 0 <= y -> 0 <= y / of_nat n.
Proof. intro. apply Qmult_le_0_compat; [trivial | apply Qinv_le_0_compat, of_nat_nonneg]. Qed.

Lemma log_gives_exp v y : 0 <= y -> log_at_most v (- y) -> at_most_exp_minus y v.
Proof.
  intros Y H n. apply log_at_most_0. assert (S := share_nonneg y n Y).
  eapply (log_mult _ _ _ _ _ _ H); [apply (log_power (1 + y / of_nat n) (y / of_nat n) n), log_tangent; lra | easy|].
  destruct (Qeq_dec (of_nat n) 0) as [Z | Z]; [rewrite Z at 1; lra|].
  assert (of_nat n * (y / of_nat n) == y) by now field. lra.
Qed.

Lemma exp_bounds_compare y y' v risk : 0 <= y <= y' -> 0 <= v -> at_most_exp_minus y' v -> above_exp_minus y risk ->
  v <= risk.
Proof.
  intros Y V Below [n Above]. specialize (Below n). assert (S := share_nonneg y n (proj1 Y)).
  assert (L : power (1 + y / of_nat n) n <= power (1 + y' / of_nat n) n).
  { apply power_le. generalize (share_nonneg (y' - y) n). unfold Qdiv in *. lra. }
  assert (P : 0 <= power (1 + y / of_nat n) n) by (apply power_nonneg; lra).
  assert (v * power (1 + y / of_nat n) n <= 1) by nra. destruct (Qlt_le_dec risk v); trivial.
  assert (0 < power (1 + y / of_nat n) n) by nra. nra.
Qed.

(** A bound that holds roughly, and that halving the interval never worsens, holds exactly. *)
Lemma by_halving (F G : Q -> Q -> Q) :
  (forall u w, 0 < u <= w -> let m := (u + w) * (1 # 2) in
     0 <= F u w <= 1 + (G u w + (w - u) * (/ u - / w)) /\ F u w == F u m * F m w /\ G u m + G m w <= G u w) ->
  forall u w, 0 < u <= w -> log_at_most (F u w) (G u w).
Proof.
  intro H.
  assert (Near : forall n u w, 0 < u <= w -> log_at_most (F u w) (G u w + (w - u) * (/ u - / w) * / power (1 + 1) n)).
  { induction n as [|n IH]; intros u w U; destruct (H u w U) as (Rough & Split & Better); cbn [power].
    - apply log_tangent. change (/ 1) with 1. lra.
    - eapply log_mult; [apply (IH u ((u + w) * (1 # 2))); lra | apply (IH ((u + w) * (1 # 2)) w); lra | trivial|].
      rewrite (Qinv_mult_distr (1 + 1)). change (/ (1 + 1)) with (1 # 2). lra. }
  intros u w U. split; [apply (Near O u w U)|]. intros slack S. set (error := (w - u) * (/ u - / w)).
  assert (R := ceil_log_reaches 1 eq_refl (2 * error / slack)). set (n := ceil_log _ _) in R.
  destruct (inverse_power 1 eq_refl n) as [P Inverse].
  destruct (proj2 (Near n u w U) (slack * (1 # 2))) as (l & L & ? & ?); [lra|]. exists l. repeat split; trivial.
  assert (slack * (2 * error / slack) == 2 * error) by (field; lra).
  assert (2 * error <= slack * power (1 + 1) n) by nra. assert (2 * error * / power (1 + 1) n <= slack) by nra.
  unfold error in *. lra.
Qed.

Lemma by_difference a b top bottom : b - a == top / bottom -> 0 <= top -> 0 < bottom -> a <= b.
Proof. intros E T B. assert (0 <= top / bottom) by (apply Qle_shift_div_l; lra). lra. Qed.

Local Ltac signs := repeat first [lra | apply Qmult_le_0_compat | apply Qmult_lt_0_compat].

(** The midpoint rule and the trapezoid rule for the integral of 1/x. *)
Lemma log_by_midpoint u w : 0 < u <= w -> log_at_most (u / w) (- (2) * (w - u) / (w + u)).
Proof.
  apply (by_halving (fun u w => u / w) (fun u w => - (2) * (w - u) / (w + u))). clear. intros u w U m. subst m.
  repeat split; [apply Qle_shift_div_l; lra | | field; lra|].
  - apply (by_difference _ _ ((w - u) * (w - u)) (u * (w + u))); [field|..]; signs.
  - apply (by_difference _ _ (2 * (w - u) * (w - u) * (w - u)) ((u + w) * (3 * u + w) * (u + 3 * w))); [field|..];
      signs.
Qed.

Lemma log_by_trapezoid u w : 0 < u <= w -> log_at_most (w / u) ((w - u) * (/ u + / w) * (1 # 2)).
Proof.
  apply (by_halving (fun u w => w / u) (fun u w => (w - u) * (/ u + / w) * (1 # 2))). clear. intros u w U m. subst m.
  repeat split; [apply Qle_shift_div_l; lra | | field; lra|].
  - apply (by_difference _ _ ((w - u) * (w - u)) (2 * u * w)); [field|..]; signs.
  - apply (by_difference _ _ ((w - u) * (w - u) * (w - u)) (4 * u * w * (u + w))); [field|..]; signs.
Qed.
