(** Sparsification, the degree drops, and repeated runs. *)
From SetCover Require Export ChernoffProof BatchesProof TableProof.
From SetCover Require Import ElementsProof.

Theorem sampled_edges_touch_few_vertices_holds : sampled_edges_touch_few_vertices.
Proof.
  intros I p P. rewrite (expect_ext _ _ _ (neighbours_as_sum I)), expect_sum.
  unfold frequency. rewrite <- (count_swap (contains I)), <- sum_scale. apply sum_le. intros s _.
  destruct (binomial_facts p (count (contains I s) (elements I)) P) as (_ & <- & _). rewrite <- sample_count.
  apply expect_le; [now apply sample_is_distribution|]. apply always_all. intro D.
  destruct (count _ D); [apply Qle_refl | apply (of_nat_le 1); lia].
Qed.

Lemma binomial_of_zero p n : binomial p n (fun _ => 0) == 0.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma miss_probability {A} p (g : A -> bool) l v :
  expect (sample p l) (fun D => match count g D with O => v | _ => 0 end) == power (1 - p) (count g l) * v.
Proof.
  rewrite (sample_count p g l (fun c => match c with O => v | _ => 0 end)).
  induction (count g l) as [|n IH]; simpl; [|rewrite IH, binomial_of_zero]; ring.
Qed.

Lemma survives_a_step {A} p (g : A -> bool) l d value v : 0 <= p <= 1 -> 0 <= v -> (d <= count g l)%nat ->
  always (sample p l) (fun D => value D <= match count g D with O => v | _ => 0 end) ->
  expect (sample p l) value <= v * power (1 - p) d.
Proof.
  intros P V L H. eapply Qle_trans; [exact (expect_le _ _ _ (sample_is_distribution p l P) H)|].
  rewrite miss_probability. enough (power (1 - p) (count g l) <= power (1 - p) d) by nra.
  induction L as [|n _ IH]; simpl; [lra|]. assert (0 <= power (1 - p) n) by (apply power_nonneg; lra). nra.
Qed.

Lemma never {A} (d : dist A) event : always d (fun a => event a = false) -> chance d event == 0.
Proof.
  intro H. unfold chance. rewrite (expect_eq _ _ (fun _ => 0 * 0)), expect_scale; [ring|].
  apply (always_weaken _ _ _ H). now intros a ->.
Qed.

Lemma all_missed_nonneg p i m d : (forall l, 0 <= p l <= 1) -> 0 <= all_missed p i m d.
Proof. intro P. apply product_nonneg. intros l _. apply power_nonneg. specialize (P l). lra. Qed.
Lemma all_missed_step p i m d : all_missed p i (S m) d == all_missed p i m d * power (1 - p (i + m)%nat) d.
Proof. unfold all_missed. rewrite seq_S, product_app. simpl. ring. Qed.

(** A degree counts candidates of a group. It never grows, and is 0 once the group is hit. *)
Lemma degree_drops p (candidates : list nat -> list nat) g (degree : list nat -> nat) i d :
  (forall l, 0 <= p l <= 1) -> (1 <= d)%nat ->
  (forall taken, degree taken <= count g (candidates taken))%nat ->
  (forall taken D, degree (taken ++ D) <= degree taken)%nat ->
  (forall taken D, (0 < count g D)%nat -> degree (taken ++ D) = O) ->
  forall m taken, chance (sweep (fun l => p (i + l)%nat) candidates m taken) (fun D => d <=? degree D)%nat
                  <= all_missed p i m d.
Proof.
  intros P D Counts Shrinks Ends. set (run := sweep _ _). set (big D := (d <=? degree D)%nat).
  assert (Small : forall m taken, (degree taken < d)%nat -> chance (run m taken) big == 0).
  { intros n taken L. apply never, (sweep_invariant _ _ (fun D => big D = false)); [|now apply Nat.leb_gt].
    intros D1 D2 H%Nat.leb_gt _ _. apply Nat.leb_gt. specialize (Shrinks D1 D2). lia. }
  induction m as [|m IH]; intro taken; [apply chance_range, ret_is_distribution|].
  destruct (le_lt_dec d (degree taken)) as [L | L]; [|rewrite Small by trivial; now apply all_missed_nonneg].
  unfold chance, run. cbn [sweep]. rewrite expect_bind, all_missed_step.
  apply (survives_a_step _ g); auto using all_missed_nonneg; [now rewrite L|]. apply always_all. intro new.
  destruct (count g new) eqn:Hit; [apply IH|]. apply Qle_lteq. right. apply Small. rewrite Ends; lia.
Qed.

Theorem set_degrees_drop_holds : set_degrees_drop.
Proof.
  intros eps b I s i m d E B Hs D.
  apply (degree_drops (probability eps b) _ (contains I s) (fun D => residual I (neighbours I D) s)); trivial.
  - now apply probability_rises_slowly.
  - intros taken new. apply residual_shrinks. intros x (? & u & ? & ?)%in_neighbours.
    apply in_neighbours. eauto 7 using in_or_app.
  - intros taken new Hit. apply taken_has_no_residual, in_neighbours. split; trivial.
    apply count_positive. rewrite count_app. lia.
Qed.

Section FirstSteps.
  Variables (p : nat -> Q) (items : list nat) (live : list nat -> nat -> bool) (i : nat).
  Hypothesis p_range : forall l, 0 <= p l <= 1.
  Hypothesis stays_dead : forall taken D a, In a items -> live (taken ++ D) a = true -> live taken a = true.
  Hypothesis taken_is_dead : forall taken a, In a items -> In a taken -> live taken a = false.

  Lemma same_steps k D t u : incl D items -> merged k D t u -> forall m taken,
    (forall a, In a D -> live taken a = false) -> fixed_steps live u i m taken = fixed_steps live t i m taken.
  Proof.
    intros Part M. induction m; intros taken Dead; simpl; trivial.
    rewrite (lower_bucket _ _ _ _ _ _ M Dead). apply IHm.
    intros a Ha. apply not_true_is_false. intros L%stays_dead; auto. now rewrite Dead in L.
  Qed.

  Lemma first_steps_law f m : forall taken,
    expect (draw_table p (i + m) items) (fun t => f (fixed_steps live t i m taken)) ==
    expect (sweep (fun l => p (S i + l)) (fun taken => filter (live taken) items) m taken) f.
  Proof.
    induction m as [|m IH]; intro taken; cbn [sweep fixed_steps].
    { rewrite expect_ret. apply expect_const, independently_is_distribution. intros d (a & <- & _)%in_map_iff.
      auto using bind_is_distribution, step_is_distribution, ret_is_distribution. }
    rewrite expect_bind, <- sample_filter, Nat.add_succ_r. cbn [Nat.add].
    rewrite (peel_top_step p p_range _ items _ (fun D t => f (fixed_steps live t i m (taken ++ filter (live taken)
      D)))).
    { apply expect_ext. intro. apply IH. }
    intros D t u Part M. rewrite (top_bucket _ _ _ _ M), (same_steps _ _ _ _ Part M); [easy|].
    intros a Ha. apply (sampled_is_dead items live stays_dead taken_is_dead); auto.
  Qed.
End FirstSteps.

Theorem set_degrees_drop_with_fixed_coins_holds : set_degrees_drop_with_fixed_coins.
Proof.
  intros eps b I s i m d E B Coverable Hs D. cbv zeta. unfold chance.
  rewrite (first_steps_law _ _ _ i (proj1 (probability_rises_slowly eps b E B)) (fun taken D a _ => stays_covered I
    taken D a)
             (sampled_is_covered I Coverable) (fun D => if (d <=? residual I (neighbours I D) s)%nat then 1 else 0)).
  exact (set_degrees_drop_holds eps b I s (S i) m d E B Hs D).
Qed.

Theorem element_degrees_drop_with_fixed_coins_holds : element_degrees_drop_with_fixed_coins.
Proof.
  intros eps b I eligible j start t i m d E B M D degree. unfold chance.
  assert (P := proj1 (probability_rises_slowly eps b E B)).
  rewrite (first_steps_law _ (sets I) (eligible j) i P (fun C D s Hs => proj1 (M j C s Hs) D)
             (fun C s => taken_is_not_eligible I eligible j C s M) (fun C => if (d <=? degree C)%nat then 1 else 0)).
  apply (degree_drops (probability eps b) _ (fun s => contains I s t) degree (S i) d P D); unfold degree.
  - intro C. rewrite count_filter. destruct (is_open I C t); lia.
  - intros C new. rewrite open_after. destruct (is_open I C t), (_ =? _)%nat; simpl; try lia.
    apply count_le. now intros s Hs [->%(proj1 (M j C s Hs)) ->]%andb_prop.
  - intros C new Hit. now rewrite open_after, (proj2 (Nat.eqb_neq _ _)), andb_false_r by lia.
Qed.

Theorem element_degrees_drop_holds : element_degrees_drop.
Proof.
  intros eps b I stays j C t i m d E B Random D Steps. unfold one_round. rewrite Steps. clear Steps.
  destruct (probability_rises_slowly eps b E B) as [P _]. set (has_t s := contains I s t).
  assert (Fewer : forall passes pool, (count has_t (filter passes pool) <= count has_t pool)%nat).
  { intros. rewrite count_filter. apply count_le. now intros s _ [_ ?]%andb_prop. }
  assert (Small : forall steps m pool C, is_open I C t = false \/ (count has_t pool < d)%nat ->
    always (steps_of_round eps b stays j steps pool C) (fun r => (d <=? degree_in_pool I t m r)%nat = false)).
  { clear m C. induction steps as [|l IH]; intros m pool C H; [apply always_ret, Nat.leb_gt; now destruct m|].
    apply always_bind, always_all. intro passes. apply always_bind, always_all. intro new. apply always_image.
    specialize (Fewer passes pool). destruct m as [|m].
    - apply always_all. intro r. apply Nat.leb_gt. unfold degree_in_pool. simpl. fold has_t.
      destruct H as [-> | H]; [|destruct (is_open I C t)]; lia.
    - apply (IH m). rewrite open_after. destruct H as [-> | H]; [now left | right; lia]. }
  generalize (sets I). revert C. induction m as [|m IH]; intros C pool.
  { now apply chance_range, steps_are_a_distribution. }
  unfold chance. cbn [Nat.add steps_of_round]. rewrite expect_bind. apply expect_at_most; trivial.
  apply always_all. intro passes. rewrite expect_bind.
  rewrite (expect_ext _ _ (fun new => chance (steps_of_round eps b stays j (m + S i) (filter passes pool) (C ++ new))
                                             (fun r => d <=? degree_in_pool I t m r)%nat))
    by (intro; now rewrite expect_image).
  destruct (le_lt_dec d (count has_t (filter passes pool))) as [L | L].
  - rewrite all_missed_step, (Nat.add_comm (S i)). apply (survives_a_step _ has_t); auto using all_missed_nonneg.
    apply always_all. intro new. destruct (count has_t new) eqn:Hit; [apply IH|].
    rewrite never; [lra|]. apply Small. left. rewrite open_after. fold has_t. now rewrite Hit, andb_false_r.
  - apply expect_at_most; [now apply sample_is_distribution|]. apply always_all. intro new.
    rewrite never; auto using all_missed_nonneg.
Qed.

Lemma every_run {A} (runs : dist A) bad bound n : is_distribution runs -> chance runs bad <= bound ->
  chance (independently (repeat runs n)) (forallb bad) <= power bound n.
Proof.
  intros D H. eapply Qle_trans; [|apply power_le; split; [now apply (chance_range runs bad) | exact H]].
  unfold chance. rewrite (expect_ext _ _ (product (fun a => if bad a then 1 else 0))), independent_product.
  - apply Qle_lteq. right. induction n as [|n IH]; simpl; now rewrite ?IH.
  - intro l. induction l as [|a l IH]; simpl; [|rewrite <- IH; destruct (bad a); simpl]; ring.
Qed.

Theorem some_run_is_within_all_limits_holds : some_run_is_within_all_limits.
Proof.
  intros A runs measures value limit n D H. cbv zeta. apply every_run; trivial.
  induction measures as [|m rest IH]; [rewrite never; [apply Qle_refl | now apply always_all]|].
  destruct (H m (or_introl eq_refl)) as [L V]. specialize (IH (fun x Hx => H x (or_intror Hx))).
  eapply Qle_trans; [|apply Qplus_le_r, IH]. unfold chance, Qdiv. rewrite Qmult_comm, <- expect_scale, <- expect_plus.
  apply (expect_le _ _ _ D), (always_weaken _ _ _ V). intros a Positive. simpl.
  assert (U := Qinv_lt_0_compat _ L). assert (limit m * / limit m == 1) by (field; lra).
  destruct (Qle_bool _ _) eqn:R; [apply Qle_bool_iff in R|]; destruct (existsb _ rest); simpl; nra.
Qed.

Theorem some_run_is_large_holds : some_run_is_large.
Proof.
  intros A runs value small best n D L V. apply every_run; trivial. apply Qle_shift_div_l; [lra|].
  enough (H : expect runs (fun a => (best - small) * (if Qle_bool (value a) small then 1 else 0) + value a) <= best).
  { rewrite expect_plus, expect_scale in H. unfold chance. lra. }
  apply (expect_at_most _ _ _ D), (always_weaken _ _ _ V). intros a Top.
  destruct (Qle_bool _ _) eqn:R; [apply Qle_bool_iff in R|]; lra.
Qed.
